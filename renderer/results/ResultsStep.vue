<script setup lang="ts">
import { ElAlert, ElRadioButton, ElRadioGroup } from 'element-plus'
import { computed, ref } from 'vue'
import { describeAnalysis, describeEvidence, describeRun } from '../../engine/report/format'
import NoteList from '../components/NoteList.vue'
import { useRun } from '../stores/run'
import EdgeTable from './EdgeTable.vue'
import ExportButtons from './ExportButtons.vue'
import NetworkView from './NetworkView.vue'

const run = useRun()
const view = ref('network')
const result = computed(() => run.report?.result)
</script>

<template>
  <div v-if="run.report && result" class="stack">
    <header>
      <h1>Results</h1>
      <p class="hint about">{{ run.report.table.fileName }}: {{ describeAnalysis(result) }}</p>
    </header>
    <ElAlert
      v-if="run.running || run.outdated"
      type="info"
      show-icon
      :closable="false"
      :title="
        run.running
          ? 'These are the results of the last run. A new one is under way.'
          : 'The data or the settings have changed since this run. Run the analysis again to bring it up to date.'
      "
    />
    <ElAlert v-if="!result.converged" type="error" show-icon :closable="false" :title="result.warnings[0]" />
    <p>{{ describeEvidence(result) }}</p>
    <NoteList :notes="result.warnings.slice(result.converged ? 0 : 1)" />
    <section class="card">
      <div class="row">
        <ElRadioGroup v-model="view" class="grow" aria-label="View">
          <ElRadioButton value="network">Network</ElRadioButton>
          <ElRadioButton value="table">Edge table</ElRadioButton>
        </ElRadioGroup>
        <ExportButtons :report="run.report" :data-name="run.report.table.fileName" />
      </div>
      <NetworkView v-if="view === 'network'" :figure="run.report.figure" />
      <EdgeTable v-else :effects="result.effects" />
    </section>
    <p class="hint about">{{ describeRun(result, run.report.seconds) }}</p>
  </div>
</template>

<style scoped>
.about {
  max-width: none;
}
</style>
