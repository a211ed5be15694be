<script setup lang="ts">
import { ElAlert } from 'element-plus'
import { computed } from 'vue'
import RunTable from './RunTable.vue'
import { useData } from '../stores/data'
import { useRun } from '../stores/run'
import { useRuns } from '../stores/runs'
import RunMonitor from './RunMonitor.vue'
import RunPlan from './RunPlan.vue'

const data = useData()
const run = useRun()
const runs = useRuns()
const finished = computed(() => (run.status === 'finished' ? runs.find(run.heading?.id) : undefined))
const watched = computed(() => run.unfinished || finished.value !== undefined)
const title = computed(() => (watched.value && (runs.find(run.heading?.id) ?? run.heading)?.name) || 'Run')
</script>

<template>
  <div class="stack">
    <header>
      <h1 class="clipped">{{ title }}</h1>
      <p v-if="!watched" class="hint">A run stops by itself once it has converged.</p>
    </header>
    <ElAlert v-if="run.error" type="error" show-icon :closable="false" :title="run.error" />
    <ElAlert
      v-else-if="run.status === 'cancelled'"
      type="info"
      show-icon
      :closable="false"
      :title="`The run was cancelled.${runs.list.length > 0 ? ' The earlier results are still there.' : ''}`"
    />
    <RunMonitor v-if="watched" :finished="finished" />
    <RunPlan v-if="!run.unfinished && data.check" />
    <RunTable v-if="runs.list.length > 0" />
  </div>
</template>
