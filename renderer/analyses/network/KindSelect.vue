<script setup lang="ts">
import { computed } from 'vue'
import type { ColumnOverview } from '../../../engine/data/overview'
import { entryOf, withEntry } from '../../core/choices'
import { useData } from '../../stores/data'
import { kindOf, NODE_KINDS, possibleKinds, withKinds } from './kinds'

const { column } = defineProps<{ column: ColumnOverview }>()
const data = useData()
const kind = computed({
  get: () => kindOf(data.choices, column.name),
  set: (chosen) => data.change(withKinds(data.choices, [column], () => chosen)),
})
const neutral = computed({
  get: () => entryOf(data.choices.blumeCapel, column.name),
  set(response) {
    if (Number.isInteger(response))
      data.change({ blumeCapel: withEntry(data.choices.blumeCapel, column.name, response) })
  },
})
</script>

<template>
  <select v-model="kind" class="plain-field" :aria-label="`Kind of ${column.name}`">
    <option v-for="each in new Set([...possibleKinds(column), kind])" :key="each" :value="each">
      {{ NODE_KINDS[each] }}
    </option>
  </select>
  <label v-if="kind === 'blume-capel'" class="hint">
    Neutral
    <input
      v-model.lazy="neutral"
      class="plain-field"
      type="number"
      :aria-label="`Neutral response of ${column.name}`"
    />
  </label>
</template>

<style scoped>
select,
input {
  padding: 2px;
}

select {
  width: 100%;
}
label {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  margin-top: 4px;
}
input {
  width: 48px;
}
</style>
