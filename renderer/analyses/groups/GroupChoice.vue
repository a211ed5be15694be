<script setup lang="ts">
import { ElOption, ElOptionGroup, ElSelect } from 'element-plus'
import { computed, useId } from 'vue'
import { groupingProblem, levelsOf, type Level } from '../../../engine/analyses/shared-groups/membership'
import type { ColumnOverview } from '../../../engine/data/overview'
import { usedColumns } from '../../core/choices'
import HelpTip from '../../help/HelpTip.vue'
import { useData } from '../../stores/data'

const data = useData()
const [columnId, referenceId] = [useId(), useId()]
const compare = computed(() => data.choices.compare)
const sized = ({ label, rows }: Level): string => `${label} (${rows.toLocaleString('en-US')})`

const offered = computed(() => {
  const { choices, analysis } = data
  const used = new Set(usedColumns(choices))
  const structural = new Set(analysis.choices.otherColumns?.({ ...choices, compare: undefined }))
  const suiting = (data.view?.columns ?? []).filter(
    (column) => column.firstCells.length > 0 && !groupingProblem(column) && !structural.has(column.name),
  )
  const isUsed = ({ name }: ColumnOverview): boolean => used.has(name)
  // Several columns with as many responses are the items of a scale.
  const standsOut = ({ distinct }: ColumnOverview): boolean =>
    suiting.filter((other) => isUsed(other) && other.distinct === distinct).length < 3
  return [
    { title: 'Not in the model', columns: suiting.filter((column) => !isUsed(column)) },
    {
      title: 'Now in the model, and then taken out of it',
      columns: analysis.choices.without ? suiting.filter(isUsed).filter(standsOut) : [],
    },
  ].filter(({ columns }) => columns.length > 0)
})
const levels = computed(() => {
  const column = data.columns.get(compare.value?.column ?? '')
  return column && !groupingProblem(column) ? levelsOf(column) : []
})
/** Once the data are checked, these are the participants who are analysed. */
const groups = computed(
  () => data.check?.groups?.map((group) => ({ ...group, rows: group.n, codes: [] })) ?? levels.value,
)

function choose(column?: string): void {
  if (!column) data.change({ compare: undefined })
  else data.change({ ...data.analysis.choices.without?.(data.choices, column), compare: { column } })
}
</script>

<template>
  <div v-if="compare || offered.length > 0" class="aside card">
    <p>
      <label :for="columnId">Compare groups <span class="hint">(optional)</span></label> <HelpTip topic="groups.md" />
    </p>
    <ElSelect
      :id="columnId"
      :model-value="compare?.column"
      placeholder="Everyone together"
      clearable
      filterable
      default-first-option
      :persistent="false"
      @change="choose"
    >
      <ElOptionGroup v-for="{ title, columns } in offered" :key="title" :label="title">
        <ElOption
          v-for="column in columns"
          :key="column.name"
          :value="column.name"
          :label="column.name"
          class="group-column"
        >
          <p>
            {{ column.name
            }}<span v-if="column.label && column.label !== column.name" class="hint">: {{ column.label }}</span>
          </p>
          <p class="hint small">{{ levelsOf(column).map(sized).join(', ') }}</p>
        </ElOption>
      </ElOptionGroup>
    </ElSelect>
    <template v-if="compare && groups.length > 0">
      <p class="hint small">{{ groups.map(sized).join(', ') }}</p>
      <label :for="referenceId" class="small">Differences are from</label>
      <ElSelect
        :id="referenceId"
        :model-value="String(compare.reference ?? levels[0]?.value)"
        :persistent="false"
        @change="data.change({ compare: { column: compare.column, reference: $event } })"
      >
        <ElOption v-for="{ value, label } in levels" :key="value" :value="value" :label="label" />
      </ElSelect>
    </template>
  </div>
</template>

<style scoped>
label:first-child {
  font-weight: 600;
}
label .hint {
  font-weight: 400;
}
.group-column {
  height: auto;
  max-width: 420px;
  padding-block: 5px;
  line-height: 1.35;
  white-space: normal;
}
</style>
