<script setup lang="ts">
import { computed } from 'vue'
import type { RunReport } from '../../../engine/report/run-report'
import { describeAnalysis, describeRun } from '../../../engine/report/summary'
import NoteList from '../../components/NoteList.vue'
import { withoutSpecHints } from '../../core/words'
import { useRuns } from '../../stores/runs'
import RunSummary from '../RunSummary.vue'
import TrustCard from '../TrustCard.vue'

const { report } = defineProps<{ report: RunReport }>()
const runs = useRuns()
const result = computed(() => report.result)
const notes = computed(() => result.value.warnings.slice(result.value.converged ? 0 : 1).map(withoutSpecHints))
</script>

<template>
  <section class="card" aria-label="Summary">
    <RunSummary :report="report" />
  </section>
  <TrustCard :report="report" />
  <NoteList :notes="notes" />
  <slot />
  <p class="hint wide">
    {{ runs.shown?.dataName }}: {{ describeAnalysis(result) }} {{ describeRun(result, runs.shown?.seconds) }}
  </p>
</template>
