<script setup lang="ts">
import { computed } from 'vue'
import { createInclusionPrior } from '../../engine/priors/registry'
import { SHAPE_RANGE, priorSchema, type PriorSpec } from '../../engine/priors/schema'
import { formatFixed } from '../../engine/report/format'
import { counted } from '../../engine/words'
import ChoiceList from '../components/ChoiceList.vue'
import NumberField from '../components/NumberField.vue'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'

const TYPES: { value: PriorSpec['inclusion']['type']; title: string; hint: string }[] = [
  { value: 'bernoulli', title: 'A fixed chance (Bernoulli)', hint: 'Each edge has the same chance, which you set.' },
  {
    value: 'beta-bernoulli',
    title: 'A chance learned from the data (Beta-Bernoulli)',
    hint: 'The fewer edges the data show, the more evidence each one needs.',
  },
]

const data = useData()
const { prior } = useSettings()
const type = computed({
  get: () => prior.inclusion.type,
  set: (type) => (prior.inclusion = priorSchema.parse({ inclusion: { type } }).inclusion),
})
const effects = computed(() => data.check?.effects ?? 0)
const expected = computed(() => {
  const { marginalOdds } = createInclusionPrior(prior.inclusion, effects.value)
  return (effects.value * marginalOdds) / (1 + marginalOdds)
})
</script>

<template>
  <section class="card">
    <h2>How likely is an edge? (inclusion prior)</h2>
    <ChoiceList v-model="type" label="Inclusion prior" :choices="TYPES" />
    <NumberField
      v-if="prior.inclusion.type === 'bernoulli'"
      v-model="prior.inclusion.probability"
      label="Chance of an edge"
      hint="From 0.001 to 0.999."
      :min="0.001"
      :max="0.999"
    />
    <template v-else>
      <NumberField v-model="prior.inclusion.a" label="Shape a" hint="Larger favours more edges." v-bind="SHAPE_RANGE" />
      <NumberField
        v-model="prior.inclusion.b"
        label="Shape b"
        hint="Larger favours fewer edges."
        v-bind="SHAPE_RANGE"
      />
    </template>
    <p>You expect {{ formatFixed(expected, 1) }} of the {{ counted(effects, 'possible edge') }}.</p>
  </section>
</template>
