<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { EVIDENCE_NAMES, formatBayesFactor, formatFixed, formatMoment } from '../../engine/report/format'
import type { NetworkFigure } from '../../engine/report/network-figure'
import { networkOption } from '../../engine/report/network-option'
import ChartView from '../components/ChartView.vue'
import { useElementWidth } from '../components/element-width'

/** At this height a small network fits the window as it opens. */
const SMALL_FIGURE = { width: 800, height: 520 }

const { figure } = defineProps<{ figure: NetworkFigure }>()
const room = useElementWidth(useTemplateRef('frame'))
const scale = computed(() => {
  const fitsHeight = figure.width <= SMALL_FIGURE.width ? Math.max(0.8, SMALL_FIGURE.height / figure.height) : 1
  return Math.min(1, fitsHeight, room.value / figure.width)
})
const option = computed(() => ({
  ...networkOption(figure, scale.value),
  tooltip: { confine: true, formatter: tooltip },
}))

/** An element, because ECharts would read text as HTML, and names come from the user's file. */
function tooltip({ dataType, dataIndex }: { dataType: string; dataIndex: number }): HTMLElement {
  const element = document.createElement('div')
  element.innerText = dataType === 'edge' ? describeEdge(dataIndex) : figure.nodes[dataIndex].name
  return element
}

function describeEdge(index: number): string {
  const { effect } = figure.edges[index]
  return [
    `${effect.from} – ${effect.to}`,
    `Weight ${formatMoment(effect, 'mean')}, 95% interval ${formatFixed(effect.lower)} to ${formatFixed(effect.upper)}`,
    `Inclusion probability ${formatFixed(effect.inclusion)}`,
    `Bayes factor ${formatBayesFactor(effect.bayesFactor)}: ${EVIDENCE_NAMES[effect.bayesFactor.evidence]}`,
  ].join('\n')
}
</script>

<template>
  <div ref="frame" class="frame">
    <ChartView
      :option="option"
      :width="figure.width * scale"
      :height="figure.height * scale"
      label="The network. The edge table lists the same edges."
    />
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  justify-content: center;
  overflow: hidden;
}
</style>
