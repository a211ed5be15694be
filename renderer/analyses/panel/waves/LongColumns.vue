<script setup lang="ts">
import { Back } from '@element-plus/icons-vue'
import { ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { mayCrossCentury, sortWaveColumn } from '../../../../engine/data/panel/long'
import type { Code } from '../../../../engine/data/table'
import { useData } from '../../../stores/data'
import { nextChoice, type Choices } from '../../../core/choices'
import NamePicker from '../../../components/NamePicker.vue'
import NameSelect from '../../../components/NameSelect.vue'
import type { ScaleWave } from '../../../data/scales/scale-draft'
import AverageDialog from './AverageDialog.vue'
import OrderQuestion from './OrderQuestion.vue'

const data = useData()
const long = computed(() => data.choices.long)
const columns = computed(() => data.view?.columns ?? [])
const names = computed(() => columns.value.filter(({ firstCells }) => firstCells.length > 0).map(({ name }) => name))
const candidates = computed(() =>
  columns.value.filter(
    ({ name, amountProblem }) =>
      long.value.variables.includes(name) || (!amountProblem && name !== long.value.id && name !== long.value.wave),
  ),
)
const averages = ref(false)

const waveColumn = computed(() => data.columns.get(long.value.wave ?? ''))
const found = computed(() => waveColumn.value?.answers ?? [])
const sorted = computed(
  () =>
    waveColumn.value &&
    sortWaveColumn(
      waveColumn.value,
      found.value.map(({ code }) => code),
    ),
)
const used = computed(() => long.value.waves ?? sorted.value ?? [])
/** Those in use, in their order, and then the others. */
const waves = computed(() => [...new Set([...used.value, ...found.value.map(({ code }) => code)])])
const labelOf = (wave: Code): string => found.value.find(({ code }) => code === wave)?.label ?? String(wave)
const asksOrder = computed(
  () => !long.value.waves && data.problem && data.problem !== nextChoice(data.choices) && mayCrossCentury(used.value),
)
const scaleWaves = computed((): ScaleWave[] => {
  const { wave: column } = long.value
  const columnOf = (item: string): string => item
  if (!column || used.value.length === 0) return [{ columnOf }]
  return used.value.map((code) => ({ label: labelOf(code), columnOf, where: { column, code } }))
})

const change = (changes: Partial<Choices['long']>): void => data.change({ long: { ...long.value, ...changes } })

function toggle(wave: Code): void {
  const toggled = used.value.includes(wave) ? used.value.filter((other) => other !== wave) : [...used.value, wave]
  change({ waves: sorted.value?.filter((other) => toggled.includes(other)) ?? toggled })
}

const moveEarlier = (at: number): void =>
  change({
    waves: used.value.map((wave, place, all) => (place === at ? all[at - 1] : place === at - 1 ? all[at] : wave)),
  })
</script>

<template>
  <div class="stack">
    <div class="row">
      <div class="field">
        <span>The participant is in</span>
        <NameSelect
          :model-value="long.id"
          label="Column of the participant"
          :names="names"
          @update:model-value="change({ id: $event })"
        />
      </div>
      <div class="field">
        <span>The wave is in</span>
        <NameSelect
          :model-value="long.wave"
          label="Column of the wave"
          :names="names"
          @update:model-value="change({ wave: $event, waves: undefined })"
        />
      </div>
    </div>
    <div v-if="waves.length > 0" class="row" role="group" aria-label="Waves">
      {{ sorted ? 'Waves:' : 'Tick the waves in the order of time:' }}
      <span v-for="(wave, at) in waves" :key="wave" class="wave">
        <label class="tick"
          ><input type="checkbox" :checked="used.includes(wave)" @change="toggle(wave)" />{{ labelOf(wave) }}</label
        >
        <ElButton
          v-if="at > 0 && at < used.length"
          link
          :icon="Back"
          title="Move earlier"
          :aria-label="`Move wave ${labelOf(wave)} earlier`"
          @click="moveEarlier(at)"
        />
      </span>
    </div>
    <OrderQuestion v-if="asksOrder" @confirm="change({ waves: used })">
      These may be years on both sides of 2000.
    </OrderQuestion>
    <h2>Variables</h2>
    <NamePicker
      :model-value="long.variables"
      label="Variables"
      :rows="candidates"
      @update:model-value="change({ variables: $event })"
    />
    <div class="row"><ElButton @click="averages = true">Average items into a scale…</ElButton></div>
    <AverageDialog v-if="averages" :rows="candidates" :long-waves="scaleWaves" @close="averages = false" />
  </div>
</template>
