import { defineStore } from 'pinia'
import { ref } from 'vue'

export const STEPS = ['Data', 'Model', 'Prior', 'Run', 'Results'] as const
export type Step = (typeof STEPS)[number]

export const useSteps = defineStore('steps', () => ({ current: ref<Step>('Data') }))
