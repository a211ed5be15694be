<script setup lang="ts">
import { Back } from '@element-plus/icons-vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import PageButtons from '../../../components/PageButtons.vue'
import { useData } from '../../../stores/data'
import { entryOf, type Choices } from '../../../core/choices'
import { useRanges, useSearch } from '../../../components/search'
import SearchBox from '../../../components/SearchBox.vue'
import AverageDialog from './AverageDialog.vue'
import OrderQuestion from './OrderQuestion.vue'
import VariableDialog from './VariableDialog.vue'

const SEARCHED_FROM = 9

const data = useData()
const waves = computed(() => data.choices.waves)
const variables = computed(() =>
  data.choices.variables.map((variable) => {
    const title = entryOf(data.choices.rename, variable.name) ?? variable.name
    const label = variable.columns.map((name) => data.columns.get(name ?? '')?.label).find(Boolean)
    return { ...variable, title, label: label ?? title, aliases: variable.columns }
  }),
)
const { query, page, found, shown } = useSearch(() => variables.value)
const rangeOf = useRanges(found)
/** The variable being edited, by name. An empty name is a new one. */
const edited = ref<string>()
const averages = ref(false)

function use(some: { name: string }[], used: boolean): void {
  const names = new Set(some.map(({ name }) => name))
  data.change({
    variables: data.choices.variables.map((variable) => (names.has(variable.name) ? { ...variable, used } : variable)),
  })
}

/** The waves in this order. A place past the last makes a new wave. */
function arrange(places: number[]): void {
  const added: Choices['waves'][number] = { label: String(waves.value.length + 1), used: true }
  data.change({
    waves: places.map((place) => waves.value[place] ?? added),
    variables: data.choices.variables.map((variable) => ({
      ...variable,
      columns: places.map((place) => variable.columns[place] ?? null),
    })),
  })
}

const addWave = (): void => arrange([...waves.value.keys(), waves.value.length])
const moveEarlier = (wave: number): void =>
  arrange(waves.value.map((_, at) => (at === wave ? at - 1 : at === wave - 1 ? wave : at)))
const toggleWave = (wave: number): void =>
  data.change({ waves: waves.value.map((other, at) => (at === wave ? { ...other, used: !other.used } : other)) })
</script>

<template>
  <div class="stack">
    <OrderQuestion v-if="data.choices.orderDoubt" @confirm="data.change({ orderDoubt: undefined })">
      {{ data.choices.orderDoubt }}
    </OrderQuestion>
    <div v-if="variables.length >= SEARCHED_FROM" class="row">
      <SearchBox v-model="query" label="Find a variable" />
      <ElButton @click="use(found, true)">Choose {{ query ? 'these' : 'all' }}</ElButton>
      <ElButton @click="use(found, false)">Clear {{ query ? 'these' : 'all' }}</ElButton>
    </div>
    <div class="sideways">
      <table class="data-list" aria-label="Variables by waves">
        <thead>
          <tr>
            <th class="variable">Variable</th>
            <th v-for="({ label, used }, wave) in waves" :key="wave">
              <div class="wave">
                <label class="tick">
                  <input type="checkbox" :checked="used" :aria-label="`Wave ${label}`" @change="toggleWave(wave)" />
                  {{ /^\d\d?$/.test(label) ? `Wave ${label}` : label }}
                </label>
                <ElButton
                  v-if="wave > 0"
                  link
                  :icon="Back"
                  title="Move earlier"
                  :aria-label="`Move wave ${label} earlier`"
                  @click="moveEarlier(wave)"
                />
              </div>
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          <tr v-for="variable in shown" :key="variable.name">
            <th scope="row">
              <label class="tick">
                <input
                  type="checkbox"
                  :checked="variable.used"
                  @click="use(rangeOf(variable, $event), !variable.used)"
                />
                <span>
                  {{ variable.title }}
                  <span v-if="variable.label !== variable.title" class="caption" :title="variable.label">{{
                    variable.label
                  }}</span>
                </span>
              </label>
            </th>
            <td v-for="(column, wave) in variable.columns" :key="wave">
              <span class="cell small" :class="{ used: variable.used && waves[wave]?.used, absent: column === null }">{{
                column ?? 'none'
              }}</span>
            </td>
            <td class="end">
              <ElButton link type="primary" :aria-label="`Edit ${variable.title}`" @click="edited = variable.name"
                >Edit…</ElButton
              >
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="query && found.length === 0" class="hint">No variable matches that.</p>
    <PageButtons v-model="page" :total="found.length" />
    <div class="row">
      <ElButton @click="edited = ''">Add a variable…</ElButton>
      <ElButton @click="addWave">Add a wave</ElButton>
      <ElButton :disabled="variables.length < 2" @click="averages = true">Average items into a scale…</ElButton>
    </div>
    <VariableDialog v-if="edited !== undefined" :key="edited" :variable="edited" @close="edited = undefined" />
    <AverageDialog v-if="averages" :rows="variables" @close="averages = false" />
  </div>
</template>

<style scoped>
.variable {
  min-width: 150px;
}
.data-list td,
.data-list th {
  padding-inline: 4px;
}
.cell {
  display: block;
  padding: 2px 8px;
  border-radius: 4px;
  color: var(--soft-ink);
  white-space: nowrap;
}
.used {
  background: var(--accent-wash);
  color: var(--ink);
}
.used.absent {
  background: var(--bad-wash);
  color: var(--bad);
}
</style>
