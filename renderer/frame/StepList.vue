<script setup lang="ts">
import { Aim } from '@element-plus/icons-vue'
import { ElIcon } from 'element-plus'
import { computed } from 'vue'
import { counted } from '../../engine/words'
import { useData } from '../stores/data'
import { usePlan } from '../stores/plan'
import { useRun } from '../stores/run'
import { useRuns } from '../stores/runs'
import { STEPS, useSteps, type Step } from '../stores/steps'
import { useCanVisit } from './can-visit'

const steps = useSteps()
const data = useData()
const run = useRun()
const runs = useRuns()
const plan = usePlan()
const canVisit = useCanVisit()

const notes = computed((): Partial<Record<Step, string>> => ({
  Data: data.note,
  Run: run.status === 'paused' ? 'Paused' : run.running ? `${run.percent}%` : undefined,
  Results: runs.list.length > 1 ? counted(runs.list.length, 'run') : undefined,
}))
</script>

<template>
  <nav aria-label="Steps">
    <button
      v-for="(step, index) in STEPS"
      :key="step"
      :aria-label="step"
      :aria-describedby="`${step}-note`"
      :aria-current="step === steps.current ? 'step' : undefined"
      :disabled="!canVisit(step)"
      @click="steps.current = step"
    >
      <span class="number">{{ index + 1 }}</span>
      <span class="title">{{ step }}</span>
      <span :id="`${step}-note`" class="note">{{ notes[step] }}</span>
    </button>
    <hr />
    <button
      aria-label="Plan a study"
      :aria-current="steps.current === 'Plan' ? 'page' : undefined"
      @click="steps.current = 'Plan'"
    >
      <ElIcon class="icon"><Aim /></ElIcon>
      <span class="title">Plan a study</span>
      <span v-if="plan.running" class="note">{{ plan.percent }}%</span>
    </button>
  </nav>
</template>

<style scoped>
button {
  display: flex;
  align-items: center;
  gap: 10px;
  width: 100%;
  height: 44px;
  padding: 0 10px;
  border: 0;
  border-radius: 6px;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}
button:disabled {
  opacity: 0.45;
  cursor: default;
}
button:enabled:hover,
button[aria-current] {
  background: var(--accent-wash);
}
.number {
  flex: none;
  width: 24px;
  border: 1px solid var(--soft-ink);
  border-radius: 50%;
  font-size: var(--text-small);
  line-height: 22px;
  text-align: center;
}
[aria-current] .number {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
hr {
  margin: 8px 10px;
  border: 0;
  border-top: 1px solid var(--rule);
}
.icon {
  width: 24px;
  color: var(--soft-ink);
  font-size: var(--text-heading);
}
.title {
  flex: 1;
  font-weight: 600;
}
.note {
  color: var(--soft-ink);
  font-size: var(--text-small);
  white-space: nowrap;
}
</style>
