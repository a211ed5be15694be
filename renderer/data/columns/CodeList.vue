<script setup lang="ts">
import { ElButton, ElInput } from 'element-plus'
import { ref } from 'vue'
import type { MissingCode, Reason } from '../../../engine/data/columns/missing-codes'
import { plainWords } from '../../../engine/data/columns/missing-words'
import { asCode } from '../../../engine/data/numbers'
import type { ColumnOverview } from '../../../engine/data/overview'
import PageButtons from '../../components/PageButtons.vue'
import { columnsText } from '../../core/words'
import { useData } from '../../stores/data'
import { usedColumns, withEntry } from '../../core/choices'
import { useSearch } from '../../components/search'
import { withCode } from './recoding'

const REASONS: Record<Reason, string> = {
  spec: 'You named it',
  declared: 'The file declares it missing',
  label: 'Its wording says so',
  'off-scale': 'It does not fit the scale',
  'stray-text': 'It is text among numbers',
}

type Group = MissingCode & { name: string; columns: ColumnOverview[] }

const data = useData()
const typed = ref('')
const { page, found, shown } = useSearch(() => {
  const groups = new Map<string, Group>()
  for (const column of usedColumns(data.choices).flatMap((name) => data.columns.get(name) ?? [])) {
    for (const code of column.codes) {
      const name = JSON.stringify([code.code, plainWords(code.label ?? ''), code.reason, code.isKept])
      const { count = 0, columns = [] } = groups.get(name) ?? {}
      groups.set(name, { ...code, name, count: count + code.count, columns: [...columns, column] })
    }
  }
  return [...groups.values()]
})

function toggle({ code, columns, isKept }: Group): void {
  data.change(columns.reduce((choices, column) => withCode(choices, column, code, isKept), data.choices))
}

function add(): void {
  const { missingCodes } = data.choices
  const everywhere = new Set([...(missingCodes['*'] ?? []), asCode(typed.value)])
  data.change({ missingCodes: withEntry(missingCodes, '*', [...everywhere]) })
  typed.value = ''
}
</script>

<template>
  <div class="stack">
    <p class="hint">
      A code such as 999 for "don't know" would ruin the analysis if it counted as a response.
      {{
        found.length > 0
          ? 'Untick a value that is a real response.'
          : 'Edgewise found no such code in the columns that you chose.'
      }}
    </p>
    <table v-if="found.length > 0" class="data-list" aria-label="Missing codes">
      <thead>
        <tr>
          <th>Treat as missing</th>
          <th class="end">Times</th>
          <th>Why</th>
          <th>In</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(group, at) in shown" :key="at">
          <th scope="row" class="code">
            <label class="tick">
              <input type="checkbox" :checked="!group.isKept" :disabled="group.isFixed" @change="toggle(group)" />
              <span
                >{{ group.code }} <span class="caption">{{ group.label }}</span></span
              >
            </label>
          </th>
          <td class="end">{{ group.count.toLocaleString('en-US') }}</td>
          <td class="why">{{ REASONS[group.reason] }}</td>
          <td class="small">{{ columnsText(group.columns) }}</td>
        </tr>
      </tbody>
    </table>
    <PageButtons v-model="page" :total="found.length" />
    <form class="row" @submit.prevent="add">
      <label class="row">Another code <ElInput v-model="typed" class="typed" /></label>
      <ElButton native-type="submit" :disabled="typed.trim() === ''">Treat as missing in all columns</ElButton>
    </form>
    <p class="hint small">
      A code next to the scale, such as 6 after 1 to 5, looks like a response unless it has a label. To change one
      column alone, use Recode in the list of columns.
    </p>
  </div>
</template>

<style scoped>
.code {
  width: 160px;
}
.why {
  width: 200px;
}
.typed {
  width: 110px;
}
</style>
