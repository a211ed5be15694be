<script setup lang="ts">
import { ElAlert } from 'element-plus'
import { useRun } from '../stores/run'
import RunResults from './RunResults.vue'

const run = useRun()
</script>

<template>
  <div v-if="run.report" class="stack">
    <h1>Results</h1>
    <ElAlert
      v-if="run.outdated"
      type="info"
      :closable="false"
      title="The data or the settings have changed since this run."
    />
    <RunResults :report="run.report" :data-name="run.report.table.fileName" :seconds="run.report.seconds" />
  </div>
</template>
