<script setup lang="ts">
import { Loading } from '@element-plus/icons-vue'
import { ElButton, ElIcon } from 'element-plus'

defineProps<{ busy: boolean }>()
</script>

<template>
  <!-- The library's own loading state disables the button, and so loses the keyboard's place. -->
  <ElButton :aria-busy="busy">
    <ElIcon v-if="busy" class="is-loading" aria-hidden="true"><Loading /></ElIcon>
    <span><slot /></span>
  </ElButton>
</template>
