<script setup lang="ts">
import { ElButton } from 'element-plus'

defineEmits<{ confirm: [] }>()
</script>

<template>
  <div class="row callout" role="group" aria-label="Order of the waves">
    <p class="grow"><slot /> Use the arrows to put the waves in order, from first to last.</p>
    <ElButton type="primary" @click="$emit('confirm')">This order is right</ElButton>
  </div>
</template>
