<script setup lang="ts">
import { ElTable, ElTableColumn } from 'element-plus'
import { computed, shallowRef } from 'vue'
import { strongestFirst } from '../../engine/report/order'
import type { EffectResult } from '../../engine/run/result'
import PageButtons from '../components/PageButtons.vue'
import { usePages } from '../components/pages'
import { EDGE_COLUMNS } from './edge-columns'

const { effects } = defineProps<{ effects: EffectResult[] }>()
const sorting = shallowRef<{ prop?: string | null; order?: string | null }>({})

const sorted = computed(() => {
  const { prop, order } = sorting.value
  const column = order ? EDGE_COLUMNS.find(({ title }) => title === prop) : undefined
  const sign = order === 'ascending' ? 1 : -1
  return [...effects].sort((a, b) => sign * (column?.compare(a, b) ?? 0) || strongestFirst(a, b))
})
const { page, shown } = usePages(sorted)
</script>

<template>
  <p class="hint">
    Inclusion is the probability that the edge is there. The Bayes factor says how much the data raised its odds. The
    weight and its 95% interval count the edge as zero where it is absent.
  </p>
  <ElTable :data="shown" aria-label="Edges" scrollbar-always-on @sort-change="sorting = $event">
    <ElTableColumn
      v-for="{ title, align, minWidth, cell } in EDGE_COLUMNS"
      :key="title"
      :prop="title"
      :label="title"
      :align="align"
      :min-width="minWidth"
      :formatter="(row) => cell(row as EffectResult)"
      sortable="custom"
    />
  </ElTable>
  <PageButtons v-model="page" :total="effects.length" />
</template>

<style scoped>
.hint {
  max-width: none;
}
.el-table :deep(.cell) {
  padding: 0 6px;
}
.el-table :deep(th .cell) {
  white-space: nowrap;
}
</style>
