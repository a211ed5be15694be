<script setup lang="ts">
import { computed } from 'vue'
import { CORRELATION_RANGE, SCALE_RANGE } from '../../engine/priors/schema'
import ChoiceList from '../components/ChoiceList.vue'
import NumberField from '../components/NumberField.vue'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'
import { slabTypesFor } from './presets'
import { SLABS } from './words'
import HelpTip from '../help/HelpTip.vue'

const NODE_SCALE_FIELDS = [
  { key: 'globalScale', label: 'Global scale', hint: 'For the network as a whole (τ).', ...SCALE_RANGE },
  { key: 'nodeScale', label: 'Node scale', hint: "For each item's own share (λ).", ...SCALE_RANGE },
] as const

const data = useData()
const settings = useSettings()
const words = computed(() => data.analysis.words)
const choices = computed(() => SLABS.filter(({ value }) => slabTypesFor(data.model).includes(value)))
const slab = computed(() => settings.prior.slab)
const type = computed({ get: () => slab.value.type, set: (type) => settings.changePrior({ slab: { type } }) })
const wider = computed(() => `Wider counts more against weak ${words.value.effect}s.`)
</script>

<template>
  <section class="card">
    <div>
      <h2>
        How strong is an {{ words.effect }}, if it is there? <span class="term">(slab)</span>
        <HelpTip topic="priors.md#the-slab" />
      </h2>
      <p class="hint">{{ data.analysis.prior.unit }}</p>
    </div>
    <ChoiceList v-model="type" label="Slab" :choices="choices" :columns="2" />
    <NumberField v-if="'scale' in slab" v-model="slab.scale" label="Scale" :hint="wider" v-bind="SCALE_RANGE" />
    <NumberField v-else v-model="slab.sd" label="Standard deviation" :hint="wider" v-bind="SCALE_RANGE" :step="0.05" />
    <NumberField
      v-if="slab.type === 'exchangeable'"
      v-model="slab.correlation"
      label="Correlation"
      hint="At 0 they say nothing about each other."
      v-bind="CORRELATION_RANGE"
      :step="0.05"
    />
    <template v-if="slab.type === 'node-scale'">
      <NumberField v-for="{ key, ...field } in NODE_SCALE_FIELDS" :key="key" v-model="slab[key]" v-bind="field" />
    </template>
  </section>
</template>
