<script setup lang="ts">
import { computed } from 'vue'
import { SCALE_RANGE, priorSchema, type PriorSpec } from '../../engine/priors/schema'
import ChoiceList from '../components/ChoiceList.vue'
import NumberField from '../components/NumberField.vue'
import { useSettings } from '../stores/settings'

const TYPES: { value: PriorSpec['slab']['type']; title: string; hint: string }[] = [
  { value: 'cauchy', title: 'Mostly small, at times large (Cauchy)', hint: 'Leaves a very strong edge as it is.' },
  { value: 'normal', title: 'Never very large (Normal)', hint: 'Pulls a very strong edge towards zero.' },
]
const HINT = 'The wider it is, the more the evidence leans against weak edges.'
const NORMAL_QUARTILE = 0.67449

const { prior } = useSettings()
const type = computed({
  get: () => prior.slab.type,
  set: (type) => (prior.slab = priorSchema.parse({ slab: { type } }).slab),
})
const quartile = computed(() =>
  Number((prior.slab.type === 'cauchy' ? prior.slab.scale : NORMAL_QUARTILE * prior.slab.sd).toPrecision(2)),
)
</script>

<template>
  <section class="card">
    <h2>How strong is an edge, if it is there? (slab)</h2>
    <ChoiceList v-model="type" label="Slab" :choices="TYPES" />
    <NumberField
      v-if="prior.slab.type === 'cauchy'"
      v-model="prior.slab.scale"
      label="Scale"
      :hint="HINT"
      v-bind="SCALE_RANGE"
    />
    <NumberField v-else v-model="prior.slab.sd" label="Standard deviation" :hint="HINT" v-bind="SCALE_RANGE" />
    <p>
      You expect half of the weights to lie between −{{ quartile }} and {{ quartile }}. A weight is the log odds ratio
      for one step up on each of two items.
    </p>
  </section>
</template>
