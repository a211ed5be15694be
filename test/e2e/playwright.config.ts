import { defineConfig } from '@playwright/test'

export default defineConfig({
  outputDir: '../../test-results',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
})
