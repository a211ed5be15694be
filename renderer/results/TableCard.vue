<script setup lang="ts">
import { ElInput } from 'element-plus'
import { computed, ref, shallowRef } from 'vue'
import { withoutDetails, type Cell, type Table } from '../../engine/documents/table'
import PageButtons from '../components/PageButtons.vue'
import { usePages } from '../components/pages'
import { useResults } from '../stores/results-context'
import TableExport from './export/TableExport.vue'
import { foundRows, type Sorting } from './found-rows'

const FEWEST_ROWS_TO_SEARCH = 20

const { table } = defineProps<{ name: string; table: Table }>()
const results = useResults()
const search = ref('')
const sorting = shallowRef<Sorting>()
const found = computed(() => foundRows(table, search.value, sorting.value))
const visible = computed(() => withoutDetails(found.value))
const rows = computed(() => visible.value.rows.map((cells, at) => ({ cells, at, effect: found.value.effects?.[at] })))
const { page, shown } = usePages(rows)
const orderOf = (column: number): 'ascending' | 'descending' | undefined =>
  sorting.value?.column === column ? sorting.value.order : undefined

/** Up, then down, then back to the table's own order. */
function sortBy(column: number): void {
  const order = orderOf(column)
  sorting.value = order === 'descending' ? undefined : { column, order: order ? 'descending' : 'ascending' }
}

function nameOf(cells: Cell[]): string {
  return cells
    .slice(0, 2)
    .map(({ text }) => text)
    .join(', ')
}
</script>

<template>
  <section class="card">
    <div class="row">
      <h2 class="grow">{{ table.title }}</h2>
      <ElInput
        v-if="table.rows.length >= FEWEST_ROWS_TO_SEARCH"
        v-model="search"
        placeholder="Find"
        :aria-label="`Find in ${table.title}`"
      />
      <TableExport :name="name" :table="table" :copied="found" />
    </div>
    <table class="data-list" :aria-label="table.title">
      <thead>
        <tr>
          <th
            v-for="({ title, align }, at) in visible.columns"
            :key="at"
            scope="col"
            :class="align"
            :aria-sort="orderOf(at)"
          >
            <button type="button" @click="sortBy(at)">
              {{ title
              }}<span v-if="orderOf(at)" aria-hidden="true">{{ orderOf(at) === 'ascending' ? ' ↑' : ' ↓' }}</span>
            </button>
          </th>
          <th v-if="table.effects && results.showEffect" scope="col"><span class="unseen">Posterior</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ cells, at, effect } in shown" :key="at">
          <td v-for="({ text }, column) in cells" :key="column" :class="visible.columns[column].align">{{ text }}</td>
          <td v-if="effect !== undefined && results.showEffect" class="right">
            <button
              type="button"
              class="link"
              :aria-label="`Plot ${nameOf(cells)}`"
              @click="results.showEffect(effect)"
            >
              Plot
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="rows.length === 0" class="hint wide">No row matches.</p>
    <PageButtons v-model="page" :total="rows.length" :label="`Pages of ${table.title}`" />
    <p class="hint wide">{{ found.note }}</p>
  </section>
</template>

<style scoped>
.el-input {
  width: 140px;
}
td {
  vertical-align: top;
}
thead th {
  border-color: var(--control-rule);
  vertical-align: bottom;
}
tbody tr:hover {
  background: var(--ground);
}

.data-list .right {
  text-align: right;
}
td.right {
  white-space: nowrap;
}
button {
  padding: 0;
  border: 0;
  color: inherit;
  background: none;
  font: inherit;
  text-align: inherit;
  cursor: pointer;
}

.link {
  color: var(--accent);
}
</style>
