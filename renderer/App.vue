<script setup lang="ts">
import { ElAlert } from 'element-plus'
import { computed, useTemplateRef, watch, watchEffect, type Component } from 'vue'
import { isProjectName } from '../engine/project/project'
import FileDrop from './components/FileDrop.vue'
import DataStep from './data/DataStep.vue'
import { useCanVisit } from './frame/can-visit'
import { listenForCommands } from './frame/commands'
import ErrorGuard from './components/ErrorGuard.vue'
import RecentProjects from './frame/RecentProjects.vue'
import RecoveryOffer from './frame/RecoveryOffer.vue'
import SetAsideNotice from './frame/SetAsideNotice.vue'
import SideBar from './frame/SideBar.vue'
import StepButtons from './frame/StepButtons.vue'
import HelpDrawer from './help/HelpDrawer.vue'
import ModelStep from './model/ModelStep.vue'
import PlanStep from './plan/PlanStep.vue'
import PriorStep from './prior/PriorStep.vue'
import { useHeadStart } from './run/head-start'
import RunStep from './run/RunStep.vue'
import ResultsStep from './results/ResultsStep.vue'
import { useData } from './stores/data'
import { useProject } from './stores/project'
import { useSteps, type Screen } from './stores/steps'
import { useTheme } from './stores/theme'

const PAGES: Record<Screen, Component> = {
  Data: DataStep,
  Model: ModelStep,
  Prior: PriorStep,
  Run: RunStep,
  Results: ResultsStep,
  Plan: PlanStep,
}

useTheme()
const steps = useSteps()
const data = useData()
const project = useProject()
const canVisit = useCanVisit()
listenForCommands()
useHeadStart()
void project.begin()

const problems = computed(() => [
  ...(data.openError ? [{ title: data.openError, onClose: () => (data.openError = undefined) }] : []),
  ...(project.error ? [{ title: project.error, onClose: () => (project.error = undefined) }] : []),
])

// The keyboard and a screen reader go on from the top of a new step.
const main = useTemplateRef('main')
watch([main, () => project.busy === 'Opening'], () => main.value?.focus(), { flush: 'post' })
watchEffect(() => {
  if (steps.current === 'Results' && !canVisit('Results') && !project.busy)
    steps.current = canVisit('Run') ? 'Run' : 'Data'
})

function openDropped(files: File[]): void {
  const dropped = files.find(({ name }) => isProjectName(name))
  void (dropped ? project.openDropped(dropped) : data.openDropped(files))
}
</script>

<template>
  <RecoveryOffer v-if="project.offersRecovery" />
  <FileDrop v-else class="app" :inert="project.busy === 'Opening'" @files="openDropped">
    <SideBar />
    <div class="page">
      <section v-if="problems.length > 0" aria-label="Problems">
        <ElAlert v-for="problem in problems" :key="problem.title" v-bind="problem" type="error" show-icon />
      </section>
      <main ref="main" :key="`${project.opened} ${steps.current}`" tabindex="0" :aria-label="`${steps.current} step`">
        <div class="stack step">
          <SetAsideNotice v-if="steps.current === 'Data'" />
          <ErrorGuard>
            <DataStep v-if="steps.current === 'Data'"><RecentProjects /></DataStep>
            <component :is="PAGES[steps.current]" v-else />
          </ErrorGuard>
        </div>
      </main>
      <StepButtons v-if="project.hasAnalysis && steps.current !== 'Plan'" :current="steps.current" />
    </div>
    <HelpDrawer />
  </FileDrop>
</template>

<style scoped>
.app {
  display: grid;
  grid-template-columns: 210px minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  height: 100vh;
}
.page {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
section > .el-alert {
  padding: 12px 28px;
  border-radius: 0;
}
main {
  position: relative;
  flex: 1;
  overflow-y: scroll;
  padding: 20px 28px;
  outline: none;
}
.step {
  max-width: 1200px;
  margin: 0 auto;
}
</style>
