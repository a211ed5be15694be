import { defineConfig } from '@playwright/test'
import endToEnd from '../e2e/playwright.config'

export default defineConfig({ ...endToEnd, outputDir: '../../test-results/bench', repeatEach: 3, reporter: 'dot' })
