<script setup lang="ts">
import { ElButton, ElProgress } from 'element-plus'
import { ref, watch } from 'vue'
import { useData } from '../stores/data'

/** Most files are read sooner than a bar could be taken in. */
const SHOWN_AFTER_MS = 400

const data = useData()
const isSlow = ref(false)
watch(
  () => data.opening && data.progress !== undefined,
  (isReading, _, onCleanup) => {
    isSlow.value = false
    const timer = setTimeout(() => (isSlow.value = isReading), SHOWN_AFTER_MS)
    onCleanup(() => clearTimeout(timer))
  },
  { immediate: true },
)
</script>

<template>
  <section v-if="isSlow" class="card" aria-label="Reading">
    <div class="row">
      <strong>Reading your data…</strong>
      <ElProgress class="grow" :percentage="Math.floor(100 * (data.progress ?? 0))" aria-label="Share read" />
      <ElButton v-if="data.canCancel" @click="data.cancelOpen">Cancel</ElButton>
    </div>
  </section>
</template>
