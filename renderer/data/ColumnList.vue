<script setup lang="ts">
import { ElCheckbox, ElTable, ElTableColumn } from 'element-plus'
import { describeCodes } from '../../engine/data/choose-items'
import type { ColumnOverview } from '../../engine/data/overview'
import { KIND_NAMES, canBeItem } from '../../engine/data/profile'
import { useData } from '../stores/data'
import AnswerBars from './AnswerBars.vue'

defineProps<{ columns: ColumnOverview[] }>()
const data = useData()
const column = (row: unknown): ColumnOverview => row as ColumnOverview
const hasNumberOffScale = ({ suspects }: ColumnOverview): boolean =>
  suspects.some(({ code }) => typeof code === 'number')
</script>

<template>
  <ElTable
    :data="columns"
    row-key="name"
    size="small"
    empty-text="No column has that in its name."
    aria-label="Columns"
  >
    <ElTableColumn v-slot="{ row }" label="Item" min-width="170">
      <ElCheckbox
        :model-value="data.chosen.has(row.name)"
        :disabled="!canBeItem(column(row))"
        :label="row.name"
        @change="data.choose([column(row)], $event === true)"
      />
    </ElTableColumn>
    <ElTableColumn v-slot="{ row }" label="Kind" width="120">{{ KIND_NAMES[column(row).kind] }}</ElTableColumn>
    <ElTableColumn prop="missing" label="Empty" width="90" align="right" />
    <ElTableColumn v-slot="{ row }" label="Answers" min-width="400">
      <span v-if="row.problem" class="hint">{{ row.problem }}</span>
      <div v-else class="row">
        <AnswerBars :answers="row.answers" />
        <ElCheckbox
          v-if="row.suspects.length > 0"
          :model-value="!data.keepsOffScale.has(row.name)"
          :disabled="!hasNumberOffScale(column(row))"
          :label="`Treat ${describeCodes(row.suspects)} as missing`"
          @change="data.treatOffScaleAsMissing(column(row), $event === true)"
        />
      </div>
    </ElTableColumn>
  </ElTable>
</template>

<style scoped>
.el-table {
  font-size: 14px;
}
.el-checkbox {
  height: auto;
  min-height: 28px;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
