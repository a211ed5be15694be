<script setup lang="ts">
import { ElTable, ElTableColumn } from 'element-plus'
import { computed } from 'vue'
import type { ColumnOverview } from '../../engine/data/overview'

const { columns } = defineProps<{ columns: ColumnOverview[] }>()
const rows = computed(() => columns[0]?.firstCells.map((_, row) => ({ row })) ?? [])
</script>

<template>
  <ElTable :data="rows" empty-text="No column has that in its name." scrollbar-always-on aria-label="First rows">
    <ElTableColumn
      v-for="{ name, firstCells } in columns"
      v-slot="{ row }"
      :key="name"
      :label="name"
      :min-width="Math.min(200, 40 + 9 * name.length)"
      show-overflow-tooltip
    >
      {{ firstCells[row.row] ?? '–' }}
    </ElTableColumn>
  </ElTable>
</template>
