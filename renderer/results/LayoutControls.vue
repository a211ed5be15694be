<script setup lang="ts">
import { ElButton, ElCheckbox, ElMessage, ElRadio, ElRadioGroup } from 'element-plus'
import { computed, ref } from 'vue'
import { textFile } from '../../engine/documents/file'
import { colouringOf } from '../../engine/drawing/colouring'
import { layoutFor } from '../../engine/drawing/graph'
import { layoutFileOf, readLayoutFile, withLayoutFile } from '../../engine/drawing/layout-file'
import type { LayoutKind } from '../../engine/drawing/settings'
import { describeError } from '../../engine/input-error'
import { graphOf } from '../../engine/report/figures/graph-of'
import type { RunReport } from '../../engine/report/run-report'
import { groupNames } from '../../engine/results/nodes'
import HelpTip from '../help/HelpTip.vue'
import { useFigures } from '../stores/figures'
import { pickFiles } from '../web/files'
import { useExport } from './export/use-export'
import ScalesDialog from './ScalesDialog.vue'

/** `rings` offers the predictability, for a figure that can show it. */
const { report } = defineProps<{ report: RunReport; rings?: boolean }>()
const figures = useFigures()
const { save } = useExport()
const editing = ref(false)
const graph = computed(() => graphOf(report))
const nodes = computed(() => colouringOf(graph.value, figures.look.settings).nodes)
const layout = computed({
  get: () => layoutFor(nodes.value, figures.settings),
  set: (chosen: LayoutKind) => figures.change({ layout: chosen }),
})

const saveLayout = (): Promise<void> =>
  save('layout.json', () => textFile(`${JSON.stringify(layoutFileOf(graph.value, figures.state), null, 2)}\n`))

async function openLayout(): Promise<void> {
  const [file] = (await pickFiles(['json'], false)) ?? []
  if (!file) return
  ElMessage.closeAll()
  const stored: unknown = await file
    .text()
    .then(JSON.parse)
    .catch(() => undefined)
  try {
    figures.change(withLayoutFile(figures.state, readLayoutFile(stored, file.name, nodes.value)))
  } catch (error) {
    ElMessage.error({ message: describeError(error), duration: 0, showClose: true })
  }
}
</script>

<template>
  <div>
    <h3>Nodes <HelpTip topic="reporting.md#figures" /></h3>
    <ElRadioGroup v-if="graph.clusters" v-model="figures.settings.colourBy" aria-label="Colour of the nodes">
      <ElRadio value="clusters">Colour by cluster</ElRadio>
      <ElRadio value="scales">Colour by scale</ElRadio>
    </ElRadioGroup>
    <ElCheckbox v-if="rings && report.predictability" v-model="figures.settings.rings"
      >Predictability as a ring</ElCheckbox
    >
    <div class="buttons"><ElButton class="whole" @click="editing = true">Edit scales…</ElButton></div>
    <ScalesDialog v-if="editing" :graph="graph" @close="editing = false" />
  </div>
  <div>
    <h3>Layout <HelpTip topic="reporting.md#layouts" /></h3>
    <ElRadioGroup v-model="layout" aria-label="Layout">
      <ElRadio value="force">By their links (force)</ElRadio>
      <ElRadio value="circle">Circle</ElRadio>
      <ElRadio value="grouped" :disabled="groupNames(nodes).length === 0">By colour</ElRadio>
    </ElRadioGroup>
    <div class="buttons">
      <ElButton class="whole" @click="figures.arrangeAfresh(report)">Arrange afresh</ElButton>
      <ElButton aria-label="Save layout…" @click="saveLayout">Save…</ElButton>
      <ElButton aria-label="Open layout…" @click="openLayout">Open…</ElButton>
    </div>
    <p class="hint small">Drag a node to move it, in all runs alike. Click a line for its details.</p>
  </div>
</template>

<style scoped>
.buttons {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
  margin: 6px 0;
}
</style>
