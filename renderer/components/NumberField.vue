<script setup lang="ts">
import { ElInputNumber } from 'element-plus'
import { useId } from 'vue'

defineProps<{ label: string; hint?: string; min: number; max: number; whole?: boolean }>()
const value = defineModel<number>({ required: true })
const id = useId()

function set(typed: number | null | undefined): void {
  if (typeof typed === 'number') value.value = typed
}
</script>

<template>
  <div class="row">
    <label :for="id">{{ label }}</label>
    <ElInputNumber
      :id="id"
      :model-value="value"
      :value-on-clear="value"
      :min="min"
      :max="max"
      :precision="whole ? 0 : undefined"
      :step="whole ? 1 : 0.1"
      :controls="false"
      align="left"
      @change="set"
    />
    <span class="hint grow">{{ hint }}</span>
  </div>
</template>

<style scoped>
label {
  width: 150px;
}
.el-input-number {
  width: 110px;
}
</style>
