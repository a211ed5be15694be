<script setup lang="ts">
import { ArrowDown, ArrowUp, Rank } from '@element-plus/icons-vue'
import { ElButton, ElIcon } from 'element-plus'
import { computed, nextTick, ref } from 'vue'
import type { AnswerRow } from './recoding'

/** Without `canOrder`, the rows are only the codes of a column that has too many values to list. */
defineProps<{ canOrder: boolean }>()
const rows = defineModel<AnswerRow[]>({ required: true })
/** The place of the row that is being dragged. */
const dragged = ref(-1)
const most = computed(() => Math.max(1, ...rows.value.map(({ count }) => count)))
const firstAnswer = computed(() => rows.value.find(({ isMissing }) => !isMissing))
const textOf = ({ code, label }: AnswerRow): string => (label ? `${code}: ${label}` : String(code))

function move(from: number, to: number): void {
  if (from < 0 || to < 0 || to >= rows.value.length || from === to) return
  const moved = [...rows.value]
  moved.splice(to, 0, ...moved.splice(from, 1))
  rows.value = moved
}

/** A row that moves in the page loses the focus. */
async function step(from: number, to: number, { currentTarget }: MouseEvent): Promise<void> {
  move(from, to)
  await nextTick()
  if (currentTarget instanceof HTMLElement) currentTarget.focus()
}

function edit(row: AnswerRow, changes: Partial<AnswerRow>): void {
  rows.value = rows.value.map((other) => (other === row ? { ...row, ...changes } : other))
}
</script>

<template>
  <table class="data-list compact" aria-label="Responses">
    <thead>
      <tr>
        <th>{{ canOrder ? 'Responses, from low to high' : 'Value' }}</th>
        <th class="count">Chosen</th>
        <th v-if="canOrder" class="box">Merge with above</th>
        <th class="box">Missing</th>
        <th v-if="canOrder" class="box">Move</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(row, at) in rows"
        :key="row.code"
        :draggable="canOrder"
        :class="{ dragged: at === dragged, missing: row.isMissing }"
        @dragstart="dragged = at"
        @dragover.prevent
        @drop.prevent="move(dragged, at)"
        @dragend="dragged = -1"
      >
        <th scope="row">
          <ElIcon v-if="canOrder" class="handle" aria-hidden="true"><Rank /></ElIcon>{{ textOf(row) }}
        </th>
        <td class="count small">
          <span class="bar" :style="{ width: `${(56 * row.count) / most}px` }" />{{ row.count.toLocaleString('en-US') }}
        </td>
        <td v-if="canOrder" class="box">
          <input
            v-if="!row.isMissing && row !== firstAnswer"
            type="checkbox"
            :checked="row.mergesUp"
            :aria-label="`Merge ${textOf(row)} with the response above`"
            @change="edit(row, { mergesUp: !row.mergesUp })"
          />
        </td>
        <td class="box">
          <input
            type="checkbox"
            :checked="row.isMissing"
            :disabled="row.isFixed"
            :aria-label="`Treat ${textOf(row)} as missing`"
            @change="edit(row, { isMissing: !row.isMissing })"
          />
        </td>
        <td v-if="canOrder" class="box end">
          <ElButton link :icon="ArrowUp" :aria-label="`Move ${textOf(row)} up`" @click="step(at, at - 1, $event)" />
          <ElButton link :icon="ArrowDown" :aria-label="`Move ${textOf(row)} down`" @click="step(at, at + 1, $event)" />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
[draggable='true'] {
  cursor: grab;
}
.dragged {
  background: var(--accent-wash);
}
.missing,
.handle {
  color: var(--soft-ink);
}
.handle {
  margin-right: 8px;
  vertical-align: -2px;
}
.count {
  width: 120px;
  white-space: nowrap;
}
.bar {
  display: inline-block;
  height: 10px;
  margin-right: 6px;
  background: var(--el-color-primary-light-5);
}
.data-list .box {
  width: 100px;
  line-height: 1.2;
  text-align: center;
}
.el-button + .el-button {
  margin-left: 4px;
}
</style>
