<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { useRun } from '../stores/run'
import { STEPS, useSteps, type Step } from '../stores/steps'
import { useCanVisit } from './can-visit'

const steps = useSteps()
const run = useRun()
const canVisit = useCanVisit()
const previous = computed((): Step | undefined => STEPS[STEPS.indexOf(steps.current) - 1])
const next = computed((): Step | undefined => STEPS[STEPS.indexOf(steps.current) + 1])

/** The button takes the place of Run, so the second half of a double click must not count. */
function cancel({ detail }: MouseEvent): void {
  if (detail < 2) void run.cancel()
}
</script>

<template>
  <footer class="row">
    <ElButton v-if="previous" :disabled="!canVisit(previous)" @click="steps.current = previous">Back</ElButton>
    <span class="grow" />
    <ElButton v-if="next" :disabled="!canVisit(next)" @click="steps.current = next">Next: {{ next }}</ElButton>
    <ElButton v-if="run.running" class="main" type="danger" plain @click="cancel">Cancel the run</ElButton>
    <ElButton v-else class="main" type="primary" :disabled="!run.canStart" @click="run.start"
      >Run the analysis</ElButton
    >
  </footer>
</template>

<style scoped>
footer {
  padding: 12px 28px;
  border-top: 1px solid var(--rule);
  background: var(--paper);
}
.main {
  width: 150px;
}
</style>
