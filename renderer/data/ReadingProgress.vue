<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { ElButton, ElProgress } from 'element-plus'
import { computed } from 'vue'
import { useData } from '../stores/data'

/** Most files are read sooner than a bar could be taken in. */
const SHOWN_AFTER_MS = 400

const data = useData()
const isReading = computed(() => data.opening && data.progress !== undefined)
const isSlow = refDebounced(isReading, SHOWN_AFTER_MS)
</script>

<template>
  <section v-if="isReading && isSlow" class="card" aria-label="Reading">
    <div class="row">
      <strong>Reading your data…</strong>
      <ElProgress class="grow" :percentage="Math.floor(100 * (data.progress ?? 0))" aria-label="Share read" />
      <ElButton v-if="data.canCancel" @click="data.cancelOpen">Cancel</ElButton>
    </div>
  </section>
</template>
