<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue'

defineProps<{ label: string; choices: { value: Value; title: string; hint: string }[] }>()
const chosen = defineModel<Value>({ required: true })
const group = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label">
    <label v-for="{ value, title, hint } in choices" :key="value" :class="{ chosen: value === chosen }">
      <input v-model="chosen" type="radio" :name="group" :value="value" />
      <span>
        <strong>{{ title }}</strong>
        <span class="hint">{{ hint }}</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 12px;
}
label {
  display: flex;
  align-items: flex-start;
  gap: 10px;
  padding: 10px 14px;
  border: 1px solid var(--rule);
  border-radius: 6px;
  cursor: pointer;
}
.chosen {
  border-color: var(--accent);
  background: var(--accent-wash);
}
input {
  margin: 4px 0 0;
  accent-color: var(--accent);
}
strong {
  display: block;
  font-weight: 600;
}
</style>
