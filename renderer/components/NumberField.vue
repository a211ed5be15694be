<script setup lang="ts">
import { ElInputNumber } from 'element-plus'
import { useId } from 'vue'

defineProps<{ label: string; hint?: string; min: number; max: number; whole?: boolean; step?: number }>()
const value = defineModel<number>({ required: true })
const id = useId()

function set(typed: number | null | undefined): void {
  if (typeof typed === 'number') value.value = typed
}
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <ElInputNumber
      :id="id"
      :model-value="value"
      :value-on-clear="value"
      :min="Math.min(min, value)"
      :max="Math.max(max, value)"
      :precision="whole ? 0 : undefined"
      :step="step ?? (whole ? 1 : 0.1)"
      controls-position="right"
      align="left"
      @change="set"
    />
    <span class="hint">{{ hint }}</span>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: 140px 116px minmax(0, 1fr);
  align-items: center;
  gap: 12px;
}
.el-input-number {
  width: 100%;
}
</style>
