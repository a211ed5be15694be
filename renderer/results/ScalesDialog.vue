<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus'
import { computed, ref, useId } from 'vue'
import { scaleColouring, withScaleEdits, type Graph } from '../../engine/drawing/colouring'
import StepDialog from '../components/StepDialog.vue'
import { useFigures } from '../stores/figures'

const { graph } = defineProps<{ graph: Graph }>()
const figures = useFigures()
const known = useId()
const scalesUnder = (scales = figures.settings.scales): string[] =>
  scaleColouring(graph, { scales }).nodes.map(({ group = '' }) => group)
const scales = ref(scalesUnder())
const names = computed(() => [...new Set(scales.value.map((scale) => scale.trim()))].filter(Boolean))

function rename(old: string, name: string): void {
  scales.value = scales.value.map((scale) => (scale.trim() === old ? name : scale))
}

function apply(): void {
  const edits = graph.nodes.map(({ name }, at) => ({ name, scale: scales.value[at].trim() }))
  figures.change({ scales: withScaleEdits(figures.settings.scales, edits), colourBy: 'scales' })
}
</script>

<template>
  <StepDialog title="Scales" action="Apply" @apply="apply">
    <p class="hint">
      Scales colour the nodes in the figures of all runs, and change no result. For bridge centrality, make groups on
      the Data step.
    </p>
    <div v-if="names.length > 0">
      <h3>Rename a scale</h3>
      <div class="names">
        <input
          v-for="(name, at) in names"
          :key="at"
          class="plain-field"
          :value="name"
          :aria-label="`Name of the scale ${name}`"
          @change="rename(name, ($event.target as HTMLInputElement).value)"
        />
      </div>
    </div>
    <div class="row">
      <h3 class="grow">The scale of each {{ graph.terms.node }}</h3>
      <ElButton size="small" @click="scales = scalesUnder([])">Reset</ElButton>
      <ElButton size="small" @click="scales = scales.map(() => '')">Clear all</ElButton>
    </div>
    <div class="items">
      <template v-for="({ name, label }, at) in graph.nodes" :key="name">
        <span
          >{{ name }} <span class="hint">{{ label }}</span></span
        >
        <ElInput v-model="scales[at]" size="small" :list="known" :aria-label="`Scale of ${name}`" placeholder="None" />
      </template>
    </div>
    <datalist :id="known"><option v-for="name in names" :key="name" :value="name" /></datalist>
  </StepDialog>
</template>

<style scoped>
.names {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 6px;
  margin-top: 6px;
}
.items {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 200px;
  gap: 4px 12px;
  align-items: center;
}
</style>
