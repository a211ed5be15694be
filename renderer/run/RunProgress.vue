<script setup lang="ts">
import { ElProgress } from 'element-plus'
import { computed, useTemplateRef } from 'vue'
import { convergenceOption } from '../../engine/report/convergence-option'
import { describeTimeLeft } from '../../engine/report/format'
import { LARGEST_RHAT, SMALLEST_ESS } from '../../engine/run/stopping'
import ChartView from '../components/ChartView.vue'
import { useElementWidth } from '../components/element-width'
import { useRun } from '../stores/run'

const run = useRun()
const width = useElementWidth(useTemplateRef('card'))

const heading = computed(() => {
  if (!run.running) return run.report?.result.converged ? 'Converged' : 'Stopped at the time limit'
  if (!run.latest) return 'Warming up…'
  if (run.latest.convergence.converged) return 'Drawing the network…'
  return `Sampling: ${describeTimeLeft(run.latest)}`
})
const criteria = computed(() => {
  const now = run.latest?.convergence
  return [
    { name: 'Largest error', value: now?.largestInclusionMcse.toFixed(4), goal: `at most ${run.precision}` },
    { name: 'Disagreement of the chains (R-hat)', value: now?.largestRhat.toFixed(3), goal: `below ${LARGEST_RHAT}` },
    { name: 'Effective sample size', value: now?.smallestEss?.toFixed(0), goal: `at least ${SMALLEST_ESS}` },
  ]
})
const option = computed(() => convergenceOption(run.samples, run.precision))
</script>

<template>
  <section ref="card" class="card">
    <h2>{{ heading }}</h2>
    <ElProgress
      v-if="!run.latest"
      :percentage="20"
      :stroke-width="12"
      :show-text="false"
      indeterminate
      aria-label="Warming up"
    />
    <ElProgress v-else :percentage="run.percent" :stroke-width="12" aria-label="Progress" />
    <div class="criteria">
      <div v-for="{ name, value, goal } in criteria" :key="name">
        <p class="hint">{{ name }}</p>
        <p>
          <strong>{{ value ?? '–' }}</strong> <span class="hint">must be {{ goal }}</span>
        </p>
      </div>
    </div>
    <ChartView :option="option" :width="width" :height="280" label="The largest error over time" />
  </section>
</template>

<style scoped>
.criteria {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
}
strong {
  font-size: 24px;
  font-weight: 600;
  font-variant-numeric: tabular-nums;
}
</style>
