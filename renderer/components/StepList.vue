<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../../engine/words'
import { useData } from '../stores/data'
import { useRun } from '../stores/run'
import { STEPS, useSteps, type Step } from '../stores/steps'
import { useCanVisit } from './can-visit'

const steps = useSteps()
const data = useData()
const run = useRun()
const canVisit = useCanVisit()

const notes = computed((): Partial<Record<Step, string>> => ({
  Data: data.problem ? 'Needs attention' : data.check && counted(data.items.length, 'item'),
  Run: run.running ? `${run.percent}%` : undefined,
}))
</script>

<template>
  <nav aria-label="Steps">
    <p class="name">Edgewise</p>
    <button
      v-for="(step, index) in STEPS"
      :key="step"
      :aria-label="step"
      :aria-current="step === steps.current ? 'step' : undefined"
      :disabled="!canVisit(step)"
      @click="steps.current = step"
    >
      <span class="number">{{ index + 1 }}</span>
      <span class="title">{{ step }}</span>
      <span class="note">{{ notes[step] }}</span>
    </button>
  </nav>
</template>

<style scoped>
nav {
  padding: 22px 12px;
  border-right: 1px solid var(--rule);
  background: var(--paper);
}
.name {
  margin: 0 10px 18px;
  color: var(--accent);
  font-size: 24px;
  font-weight: 600;
}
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
  font-size: 12px;
  line-height: 22px;
  text-align: center;
}
[aria-current] .number {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--paper);
}
.title {
  flex: 1;
  font-weight: 600;
}
.note {
  color: var(--soft-ink);
  font-size: 12px;
  white-space: nowrap;
}
</style>
