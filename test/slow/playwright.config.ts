import { defineConfig } from '@playwright/test'
import endToEnd from '../e2e/playwright.config'

export default defineConfig({ ...endToEnd, outputDir: '../../test-results/slow', timeout: 1_800_000 })
