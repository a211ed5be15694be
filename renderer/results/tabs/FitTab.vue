<script setup lang="ts">
import { NO_FIT_CHECK } from '../../../engine/report/fit-summary'
import type { RunReport } from '../../../engine/report/run-report'
import { describeFit } from '../../../engine/report/summary'
import { useRuns } from '../../stores/runs'
import RunFigure from '../RunFigure.vue'
import HelpTip from '../../help/HelpTip.vue'

defineProps<{ report: RunReport }>()
const runs = useRuns()
</script>

<template>
  <section class="card">
    <h2>Does the model produce data like yours? <HelpTip topic="reporting.md#fit-check" /></h2>
    <p v-if="report.fitCheck">{{ describeFit(report, report.fitCheck) }}</p>
    <p v-else>{{ runs.isChecking(report) ? 'The check is under way.' : NO_FIT_CHECK }}</p>
  </section>
  <RunFigure :report="report" name="fit-associations" />
  <RunFigure :report="report" name="fit-distributions" />
</template>
