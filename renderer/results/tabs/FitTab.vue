<script setup lang="ts">
import type { RunReport } from '../../../engine/report/run-report'
import { describeFit } from '../../../engine/report/summary'
import RunFigure from '../RunFigure.vue'

defineProps<{ report: RunReport }>()
</script>

<template>
  <section class="card">
    <h2>Does the model produce data like yours?</h2>
    <p>{{ describeFit(report) }}</p>
  </section>
  <RunFigure :report="report" name="fit-associations" />
  <RunFigure :report="report" name="fit-distributions" />
</template>
