<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus'
import { computed, ref } from 'vue'

const FIRST_SHOWN = 4

const { notes } = defineProps<{ notes: string[] }>()
const expanded = ref(false)
const shown = computed(() => (expanded.value ? notes : notes.slice(0, FIRST_SHOWN)))
</script>

<template>
  <ElAlert v-if="notes.length > 0" type="warning" :closable="false">
    <ul aria-label="Notes">
      <li v-for="note in shown" :key="note">{{ note }}</li>
    </ul>
    <ElButton v-if="notes.length > FIRST_SHOWN" link type="primary" @click="expanded = !expanded">
      {{ expanded ? 'Show fewer' : `Show all ${notes.length} notes` }}
    </ElButton>
  </ElAlert>
</template>

<style scoped>
ul {
  margin: 0;
  padding-left: 16px;
}
</style>
