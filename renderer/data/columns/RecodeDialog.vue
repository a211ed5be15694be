<script setup lang="ts">
import { ElInput } from 'element-plus'
import { computed, ref } from 'vue'
import type { ColumnOverview } from '../../../engine/data/overview'
import type { Code } from '../../../engine/data/table'
import { counted } from '../../../engine/words'
import { columnsText } from '../../core/words'
import { useData } from '../../stores/data'
import {
  columnSetsOf,
  entryOf,
  missingCodesWithSuspects,
  usedColumns,
  withEntry,
  type Choices,
} from '../../core/choices'
import ScaleEnds from '../../components/ScaleEnds.vue'
import StepDialog from '../../components/StepDialog.vue'
import AnswerRows from './AnswerRows.vue'
import { alikeColumns, mergedSets, otherWaves, rowsOf, scaleEnds, withCode, type AnswerRow } from './recoding'

const props = defineProps<{ column: ColumnOverview }>()
const emit = defineEmits<{ ordered: [columns: ColumnOverview[]] }>()
const data = useData()
// The dialog edits a draft of how things were when it opened.
const { column } = props
const { choices } = data
const needsOrder = column.kind === 'words'
const canOrder = column.kind !== 'continuous' && column.answers.length > 0
const waves = otherWaves(choices, data.columns, column)
const candidates = needsOrder || column.orderedBy ? [...data.columns.keys()] : usedColumns(choices)
const alike = alikeColumns(
  candidates.flatMap((name) => data.columns.get(name) ?? []),
  column,
).filter((other) => !waves.includes(other))
const before = rowsOf(choices, column, [...waves, ...alike])

const rows = ref(before)
const name = ref(entryOf(choices.rename, column.name) ?? '')
const wasReversed = entryOf(choices.reverse, column.name)
const reverses = ref(wasReversed !== undefined)
const toWaves = ref(true)
const toAlike = ref(needsOrder)

const targets = computed(() => [column, ...(toWaves.value ? waves : []), ...(toAlike.value ? alike : [])])

const answersOf = (list: AnswerRow[]): Code[] => list.filter(({ isMissing }) => !isMissing).map(({ code }) => code)
const answers = computed(() => answersOf(rows.value))
/** Numbers that still rise need no order of their own. */
const order = computed(() => {
  const rises = answers.value.every(
    (code, at, all) => typeof code === 'number' && (at === 0 || code > Number(all[at - 1])),
  )
  const isAsBefore = JSON.stringify(answers.value) === JSON.stringify(answersOf(before))
  if (!canOrder || (isAsBefore && !needsOrder)) return entryOf(choices.order, column.name)
  return rises && column.orderedBy !== 'wording' ? undefined : answers.value
})
const typedEnds = ref<(number | undefined)[]>([])
const ends = computed(() => {
  const found = order.value ? [1, order.value.length] : scaleEnds(choices, [...targets.value, ...waves])
  return found.map((end, at) => typedEnds.value[at] ?? end)
})
const obstacle = computed(() => {
  if (canOrder && answers.value.length === 0) return 'Keep at least one response.'
  return reverses.value && ends.value[0] >= ends.value[1] ? 'The scale must run from low to high.' : undefined
})

/** Only what the user changed here goes to the other columns. */
function recode(draft: Choices, target: ColumnOverview): Choices {
  const changed = rows.value.filter((row) => row.isMissing !== before.find(({ code }) => code === row.code)?.isMissing)
  const next = changed.reduce((edited, { code, isMissing }) => withCode(edited, target, code, isMissing), draft)
  const differs = (value: unknown, old: unknown): boolean => JSON.stringify(value) !== JSON.stringify(old)
  const sets = mergedSets(rows.value)
  const reversal = reverses.value ? ends.value : undefined
  return {
    ...next,
    ...(differs(order.value, entryOf(choices.order, column.name)) && {
      order: withEntry(next.order, target.name, order.value),
      // An order accounts for every value, so it needs the suspects named.
      missingCodes: missingCodesWithSuspects(next, [target]),
    }),
    ...(differs(sets, mergedSets(before)) && {
      merge: withEntry(next.merge, target.name, sets.length > 0 ? sets : undefined),
    }),
    ...(differs(reversal, wasReversed) && { reverse: withEntry(next.reverse, target.name, reversal) }),
  }
}

function apply(): void {
  data.change({
    ...targets.value.reduce(recode, choices),
    rename: withEntry(choices.rename, column.name, name.value.trim() || undefined),
  })
  if (needsOrder) emit('ordered', targets.value)
}
</script>

<template>
  <StepDialog
    :title="needsOrder ? `Put the responses to ${column.name} in order` : `Recode ${column.name}`"
    action="Apply"
    :obstacle="obstacle"
    @apply="apply"
  >
    <p v-if="column.label">{{ column.label }}</p>
    <p v-if="needsOrder" class="hint">
      Drag the responses, or use the arrows. If they have no order, cancel: they cannot be an item.
    </p>
    <AnswerRows v-if="rows.length > 0" v-model="rows" :can-order="canOrder" />
    <div class="row reversal">
      <label class="tick"><input v-model="reverses" type="checkbox" />Reverse-score</label>
      <ScaleEnds v-if="reverses" v-model="typedEnds" :ends="ends" />
    </div>
    <label v-if="waves.length > 0" class="tick">
      <input v-model="toWaves" type="checkbox" />
      <span
        >Do the same at the other waves <span class="caption">{{ columnsText(waves) }}</span></span
      >
    </label>
    <label v-if="alike.length > 0" class="tick">
      <input v-model="toAlike" type="checkbox" />
      <span
        >Do the same in {{ counted(alike.length, 'other column') }} with these responses
        <span class="caption">{{ columnsText(alike) }}</span></span
      >
    </label>
    <label v-if="!columnSetsOf(choices)" class="row">
      Name in the results
      <ElInput v-model="name" class="grow" :placeholder="column.name" />
    </label>
  </StepDialog>
</template>

<style scoped>
.reversal {
  min-height: 24px;
}
</style>
