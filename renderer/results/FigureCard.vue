<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { computed, ref } from 'vue'
import type { DrawFigure } from '../../engine/analyses/presentation'
import type { RunReport } from '../../engine/report/run-report'
import { useResults } from '../stores/results-context'
import DrawingView from '../components/DrawingView.vue'
import { useFigures } from '../stores/figures'
import NodeHandles from './NodeHandles.vue'
import FigureExportForm from './export/FigureExportForm.vue'

const {
  draw,
  report = undefined,
  heading = undefined,
  narrow,
} = defineProps<{
  /** For the exported file. */
  name: string
  draw: DrawFigure
  /** The run whose nodes can be dragged here. */
  report?: RunReport
  heading?: string
  /** For a card of half the page's width. */
  narrow?: boolean
}>()
const figures = useFigures()
const results = useResults()
const figure = computed(() => {
  const { settings, palette } = figures.look
  return draw({ palette, settings: narrow ? { ...settings, width: 'single' } : settings })
})
const exporting = ref(false)
</script>

<template>
  <section class="card">
    <div class="row">
      <h2 class="grow wraps">{{ heading ?? figure.title }}</h2>
      <ElButton :aria-label="`Export figure: ${heading ?? figure.title}`" @click="exporting = true"
        >Export figure…</ElButton
      >
    </div>
    <div :class="{ beside: $slots.default }">
      <DrawingView v-slot="{ scale }" :drawing="figure" :label="figure.title" @pick="results.showEffect?.($event)">
        <NodeHandles
          v-if="figure.handles && report"
          :handles="figure.handles"
          :scale="scale"
          @move="figures.previewPlaces(report, $event)"
          @drop="figures.change()"
        />
      </DrawingView>
      <div v-if="$slots.default" class="stack controls"><slot /></div>
    </div>
    <p class="hint wide">{{ figure.caption }}</p>
    <ElDialog
      v-model="exporting"
      title="Export figure"
      width="min(960px, 94vw)"
      align-center
      append-to-body
      destroy-on-close
    >
      <FigureExportForm :name="name" :draw="draw" />
    </ElDialog>
  </section>
</template>

<style scoped>
.beside {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 196px;
  gap: 20px;
}
.controls {
  gap: 16px;
}
.controls > :deep(div) {
  max-width: 220px;
}

.controls :deep(:is(.el-radio-group, .el-checkbox-group)) {
  display: grid;
}

.controls :deep(:is(.el-radio, .el-checkbox)) {
  height: 28px;
  margin: 0;
}

@media (max-width: 1150px) {
  .beside {
    grid-template-columns: minmax(0, 1fr);
  }
  .controls {
    flex-flow: row wrap;
    gap: 12px 28px;
  }
}
</style>
