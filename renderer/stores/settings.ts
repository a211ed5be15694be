import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import * as z from 'zod'
import type { ModelName } from '../../engine/models/registry'
import { parseSpec, type Spec, type SpecInput } from '../../engine/run/spec'
import { useData } from './data'

interface Settings {
  /** Each model keeps its own, since their effects are on different scales. */
  priors: Record<ModelName, Spec['prior']>
  sampler: Spec['sampler']
}

const storedSchema = z
  .object({ priors: z.record(z.string(), z.unknown()), sampler: z.looseObject({ subsample: z.boolean().optional() }) })
  .partial()

/** Throws if a part is there but wrong. What is absent gets the spec's default. */
function parseSettings(stored: unknown): Settings {
  const { priors, sampler } = storedSchema.parse(stored)
  // The box for subsampling stays ticked while a sampler without it is chosen, which a spec would refuse.
  const { subsample, ...rest } = sampler ?? {}
  const priorOf = (model: ModelName): Spec['prior'] => parseSpec({ model, prior: priors?.[model] }).prior
  return {
    priors: { omrf: priorOf('omrf'), riclpm: priorOf('riclpm') },
    sampler: { ...parseSpec({ sampler: rest }).sampler, subsample },
  }
}

/** The prior and the sampler of the next run. */
export const useSettings = defineStore('settings', () => {
  const data = useData()
  const state = ref(parseSettings({}))
  const snapshot = computed((): Settings => JSON.parse(JSON.stringify(state.value)))

  const model = computed({ get: () => data.model, set: (model) => (data.model = model) })
  const prior = computed(() => state.value.priors[model.value])
  const sampler = computed(() => state.value.sampler)
  const canSubsample = computed(() => model.value === 'omrf' && sampler.value.method !== 'reversible-jump')

  const spec = computed((): SpecInput => {
    const { priors, sampler } = snapshot.value
    return {
      ...data.options,
      model: model.value,
      prior: priors[model.value],
      sampler: { ...sampler, subsample: canSubsample.value ? sampler.subsample : undefined },
    }
  })

  /** A part that is given only by its type gets the model's defaults. */
  function changePrior(parts: SpecInput['prior']): void {
    state.value.priors[model.value] = parseSpec({ model: model.value, prior: { ...prior.value, ...parts } }).prior
  }

  function restore(stored: unknown): void {
    state.value = parseSettings(stored)
  }

  function adopt({ model, prior, sampler }: Spec): void {
    restore({ priors: { ...snapshot.value.priors, [model]: prior }, sampler })
  }

  return { model, prior, sampler, canSubsample, spec, snapshot, changePrior, restore, adopt }
})
