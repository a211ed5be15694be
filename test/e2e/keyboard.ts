import { expect } from '@playwright/test'
import axe from 'axe-core'

const MOST_TABS = 300

/** Uses the app with no pointer, and has axe-core check each screen on the way. */
export function keyboardUser(page) {
  const findings = []
  const focused = (locator) => locator.evaluate((element) => element === document.activeElement)

  async function tabTo(locator) {
    await expect(locator).toBeEnabled()
    const element = await locator.elementHandle()
    // A dialog keeps the focus to itself, and either direction comes round.
    const key = await element.evaluate((element) =>
      element.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING ? 'Shift+Tab' : 'Tab',
    )
    for (let tabs = 0; !(await focused(element)); tabs++) {
      if (tabs === MOST_TABS) throw new Error(`Tab does not reach ${locator}.`)
      await page.keyboard.press(key)
    }
  }

  /** Both themes, by the system's setting. Only the colours differ, so the dark one is checked for contrast alone. */
  async function check(screen) {
    if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
      await expect(page.locator('html.dark')).toHaveCount(colorScheme === 'dark' ? 1 : 0)
      const found = await page.evaluate(
        async (options) => {
          const finite = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations !== Infinity)
          await Promise.allSettled(finite.map(({ finished }) => finished))
          const { violations } = await window.axe.run({ ...options, resultTypes: ['violations'], preload: false })
          return violations
            .filter(({ impact }) => impact === 'serious' || impact === 'critical')
            .map(
              ({ id, nodes }) => `${id} (${nodes.length}): ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
            )
        },
        colorScheme === 'dark' ? { runOnly: ['color-contrast'] } : {},
      )
      findings.push(...found.map((finding) => `${screen}, ${colorScheme}: ${finding}`))
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/${screen} ${colorScheme}.png` })
    }
    const overflows = await page.evaluate(() =>
      [document.documentElement, document.querySelector('main')].some((box) => box.scrollWidth > box.clientWidth),
    )
    if (overflows) findings.push(`${screen}: it scrolls sideways`)
  }

  return {
    findings,
    check,
    async press(name, role = 'button') {
      const locator = page.getByRole(role, { name, exact: true }).first()
      await tabTo(locator)
      await expect(locator).toBeInViewport()
      await page.keyboard.press(role === 'button' ? 'Enter' : 'Space')
    },
    /** A radio button or a tab: Tab reaches the chosen one of its group, and the arrows move on. */
    async choose(role, name) {
      const wanted = page.getByRole(role, { name }).first()
      const group = wanted.locator('xpath=ancestor::*[@role="radiogroup" or @role="tablist"][1]')
      await tabTo(group.locator(':checked, [aria-selected="true"]'))
      for (let presses = 0; !(await focused(wanted)); presses++) {
        if (presses === MOST_TABS) throw new Error(`The arrows do not reach ${wanted}.`)
        await page.keyboard.press('ArrowRight')
      }
    },
    async type(label, text) {
      await tabTo(page.getByLabel(label, { exact: true }))
      await page.keyboard.press('Control+A')
      await page.keyboard.type(text)
      await page.keyboard.press('Enter')
    },
  }
}
