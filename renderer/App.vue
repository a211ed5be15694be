<script setup lang="ts">
import { ElAlert } from 'element-plus'
import type { Component } from 'vue'
import FileDrop from './components/FileDrop.vue'
import StepButtons from './components/StepButtons.vue'
import StepList from './components/StepList.vue'
import DataStep from './data/DataStep.vue'
import { onHostEvent } from './host'
import ModelStep from './model/ModelStep.vue'
import PriorStep from './prior/PriorStep.vue'
import ResultsStep from './results/ResultsStep.vue'
import RunStep from './run/RunStep.vue'
import { useData } from './stores/data'
import { useSteps, type Step } from './stores/steps'
import { useTheme } from './stores/theme'

const PAGES: Record<Step, Component> = {
  Data: DataStep,
  Model: ModelStep,
  Prior: PriorStep,
  Run: RunStep,
  Results: ResultsStep,
}

useTheme()
const steps = useSteps()
const data = useData()
onHostEvent('openRequested', () => void data.chooseFile())
</script>

<template>
  <FileDrop class="app" @files="data.openDropped">
    <StepList class="list" />
    <div class="page">
      <ElAlert
        v-if="data.openError"
        class="open-error"
        type="error"
        show-icon
        :title="data.openError"
        @close="data.openError = undefined"
      />
      <main :key="steps.current">
        <component :is="PAGES[steps.current]" class="step" />
      </main>
      <StepButtons v-if="data.table" />
    </div>
  </FileDrop>
</template>

<style scoped>
.app {
  display: grid;
  grid-template-columns: 210px minmax(0, 1fr);
  height: 100vh;
}
.page {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.open-error {
  padding: 12px 28px;
}
main {
  flex: 1;
  overflow-y: scroll;
  padding: 22px 28px;
}
.step {
  max-width: 1100px;
  margin: 0 auto;
}
</style>
