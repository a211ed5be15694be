import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'

export const THEMES = ['system', 'light', 'dark'] as const

const STORAGE_KEY = 'edgewise.theme'

/** Light or dark. The choice belongs to the computer, and not to the project. */
export const useTheme = defineStore('theme', () => {
  const choice = ref(THEMES.find((theme) => theme === localStorage.getItem(STORAGE_KEY)) ?? 'system')
  const system = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(system.matches)
  system.addEventListener('change', ({ matches }) => (systemIsDark.value = matches))
  const dark = computed(() => (choice.value === 'system' ? systemIsDark.value : choice.value === 'dark'))

  watchEffect(() => document.documentElement.classList.toggle('dark', dark.value))
  watchEffect(() => localStorage.setItem(STORAGE_KEY, choice.value))
  return { choice, dark }
})
