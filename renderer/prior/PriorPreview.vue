<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { ElButton } from 'element-plus'
import { computed, ref, useTemplateRef } from 'vue'
import { sum } from '../../engine/math/vectors'
import { formatFixed } from '../../engine/results/format'
import { modelSizePrior } from '../../engine/results/prior-sizes'
import { paletteFor } from '../../engine/drawing/style'
import { counted } from '../../engine/words'
import ChartView from '../components/ChartView.vue'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'
import { useTheme } from '../stores/theme'
import { barsOption } from './bars-option'
import DrawnNetwork from './DrawnNetwork.vue'
import { drawNetwork, shareBelow, sizeBound, sizeQuantile } from './preview'
import { pairGraph } from '../core/single-effects'

const MOST_BARS = 60
const BARS_EACH_SIDE = 20

const data = useData()
const settings = useSettings()
const theme = useTheme()
const { width } = useElementSize(useTemplateRef('card'))
const palette = computed(() => paletteFor(theme.dark))
const words = computed(() => data.analysis.words)
const effects = computed(() => data.check?.effects ?? 1)
const nodes = computed(() => data.check?.nodes ?? ['1', '2'])
const directed = computed(() => data.analysis.directed)

const sizes = computed(() => {
  const probabilities = modelSizePrior(settings.usedPrior, pairGraph(nodes.value, directed.value, effects.value))
  const perBar = Math.ceil(probabilities.length / MOST_BARS)
  const bars = Array.from({ length: Math.ceil(probabilities.length / perBar) }, (_, bar): [number, number] => {
    const part = probabilities.slice(bar * perBar, (bar + 1) * perBar)
    return [bar * perBar + (part.length - 1) / 2, sum(part) / part.length]
  })
  const mean = sum(probabilities.map((probability, size) => probability * size))
  const [low, high] = [0.025, 0.975].map((share) => sizeQuantile(probabilities, share).toLocaleString('en-US'))
  return {
    title: `Number of ${words.value.effect}s`,
    label: `The prior on the number of ${words.value.effect}s`,
    option: barsOption({ bars, min: 0, max: effects.value, wholeNumbers: true }, palette.value),
    text:
      `You expect ${mean < 100 ? formatFixed(mean, 1) : Math.round(mean).toLocaleString('en-US')} of the ${counted(effects.value, `possible ${words.value.effect}`)}, ` +
      `and ${low === high ? `very likely ${low}` : `very likely from ${low} to ${high}`}.`,
  }
})

const weights = computed(() => {
  const below = shareBelow(settings.prior.slab)
  // The axis moves in large steps, so that a change of the scale shows as a change of the shape.
  const reach = Number((10 ** Math.ceil(Math.log10(sizeBound(below, 0.85) / 1.5)) * 1.5).toPrecision(2))
  const edge = sizeBound(below, 0.85) < reach / 3 ? Number((reach / 3).toPrecision(2)) : reach
  const step = edge / BARS_EACH_SIDE
  const bars = Array.from({ length: BARS_EACH_SIDE }, (_, bar) => below((bar + 1) * step) - below(bar * step)).flatMap(
    (share, bar) => [-1, 1].map((side): [number, number] => [side * (bar + 0.5) * step, share]),
  )
  const half = sizeBound(below, 0.5).toLocaleString('en-US', { maximumSignificantDigits: 2 })
  return {
    title: 'Their size',
    label: `The prior on the size of an ${words.value.effect}`,
    option: barsOption({ bars, min: -edge, max: edge }, palette.value),
    text: `Half of those that are there lie between −${half} and ${half}.`,
  }
})

// This seed draws a network of a typical size, which is the one to see first.
const seed = ref(11)
const drawn = computed(() => drawNetwork(settings.usedPrior, nodes.value, directed.value, seed.value))
</script>

<template>
  <aside ref="card" class="card" aria-label="What this prior means">
    <div v-for="{ title, text, option, label } in [sizes, weights]" :key="title">
      <h2>{{ title }}</h2>
      <p class="hint">{{ text }}</p>
      <ChartView :option="option" :width="width" :height="84" :label="label" />
    </div>
    <div class="drawn">
      <div class="stack">
        <div>
          <h2>One such network</h2>
          <p class="hint">Drawn from the prior, with {{ counted(drawn.length, words.effect) }}.</p>
        </div>
        <ElButton @click="seed++">Draw another</ElButton>
      </div>
      <DrawnNetwork
        :nodes="nodes.length"
        :effects="drawn"
        :directed="directed"
        :full-weight="directed ? 0.7 : 3"
        label="A network drawn from the prior"
      />
    </div>
  </aside>
</template>

<style scoped>
.drawn {
  display: grid;
  grid-template-columns: 1fr 52%;
  gap: 8px;
}
.el-button {
  align-self: flex-start;
}
</style>
