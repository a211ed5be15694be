<script setup lang="ts">
import { ElAlert } from 'element-plus'
import { useRun } from '../stores/run'
import RunProgress from './RunProgress.vue'
import RunSettings from './RunSettings.vue'

const run = useRun()
</script>

<template>
  <div class="stack">
    <h1>Run</h1>
    <p class="hint">The run stops by itself once every result is precise enough.</p>
    <ElAlert v-if="run.status === 'failed'" type="error" show-icon :closable="false" :title="run.error" />
    <ElAlert
      v-else-if="run.status === 'cancelled'"
      type="info"
      show-icon
      :closable="false"
      :title="`The run was cancelled.${run.report ? ' The earlier results are still there.' : ''}`"
    />
    <RunProgress v-else-if="run.status !== 'idle'" />
    <RunSettings v-if="!run.running" />
  </div>
</template>
