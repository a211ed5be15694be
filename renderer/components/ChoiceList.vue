<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue'

const { columns = undefined } = defineProps<{
  label: string
  /** `term` is the technical name, shown beside the title. */
  choices: { value: Value; title: string; term?: string; hint: string }[]
  /** By default the choices share one row. */
  columns?: number
}>()
const chosen = defineModel<Value>({ required: true })
const group = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label" :style="{ '--columns': columns ?? choices.length }">
    <label v-for="{ value, title, term, hint } in choices" :key="value" :class="{ chosen: value === chosen }">
      <input v-model="chosen" type="radio" :name="group" :value="value" />
      <span>
        <strong>{{ title }}</strong> <span v-if="term" class="hint">({{ term }})</span>
        <span class="hint explanation">{{ hint }}</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  gap: 8px;
}
label {
  display: flex;
  align-items: flex-start;
  gap: 10px;
  padding: 8px 12px;
  border: 1px solid var(--rule);
  border-radius: 6px;
  cursor: pointer;
}
label:hover,
.chosen {
  border-color: var(--accent);
}
.chosen {
  background: var(--accent-wash);
}
input {
  flex: none;
  margin: 4px 0 0;
}
.explanation {
  display: block;
}
</style>
