<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { liveDrawing, type LiveEffect } from '../../engine/drawing/live'
import type { NodeInfo } from '../../engine/results/nodes'
import { paletteFor } from '../../engine/drawing/style'
import type { Spec } from '../../engine/run/spec'
import { analysisOf } from '../core/analysis'
import { useTheme } from '../stores/theme'
import DrawingView from '../components/DrawingView.vue'

const { model, nodes, effects, height } = defineProps<{
  model: Spec['model']
  nodes: NodeInfo[]
  effects: LiveEffect[]
  height: number
}>()
const theme = useTheme()
const { width } = useElementSize(useTemplateRef('frame'))
const drawing = computed(() =>
  liveDrawing(nodes, effects, analysisOf(model).directed, { width: width.value, height }, paletteFor(theme.dark)),
)
</script>

<template>
  <div ref="frame" class="live" :style="{ height: `${height}px` }">
    <DrawingView
      v-if="width > 100"
      :drawing="drawing"
      :largest-scale="1"
      :tallest="height"
      :label="analysisOf(model).words.sketch"
    />
  </div>
</template>

<style scoped>
.live {
  display: grid;
  align-content: center;
  contain: inline-size;
}
</style>
