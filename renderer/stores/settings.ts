import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { parseSpec, type SpecInput } from '../../engine/run/spec'
import { useData } from './data'

/** The model, the prior and the sampler. Their defaults are the spec's own. */
export const useSettings = defineStore('settings', () => {
  const data = useData()
  const defaults = parseSpec({})
  const model = ref(defaults.model)
  const prior = ref(defaults.prior)
  const sampler = ref(defaults.sampler)

  const spec = computed((): SpecInput => ({
    model: model.value,
    ...data.options,
    prior: { inclusion: { ...prior.value.inclusion }, slab: { ...prior.value.slab } },
    sampler: { ...sampler.value },
  }))
  return { model, prior, sampler, spec }
})
