<script setup lang="ts">
import { ElSelectV2 } from 'element-plus'
import { computed } from 'vue'

const { names } = defineProps<{ modelValue: string | undefined; label: string; names: string[] }>()
defineEmits<{ 'update:modelValue': [name: string] }>()
const options = computed(() => names.map((name) => ({ value: name, label: name })))
</script>

<template>
  <ElSelectV2
    :model-value="modelValue"
    :options="options"
    :aria-label="label"
    filterable
    default-first-option
    placeholder="Choose…"
    @change="$emit('update:modelValue', $event)"
  />
</template>
