<script setup lang="ts">
import { ElButton, ElMessageBox } from 'element-plus'
import { computed } from 'vue'
import { roughDuration } from '../../engine/run/time-words'
import { useRun } from '../stores/run'
import { useSteps } from '../stores/steps'
import { confirmCost, useCost } from './cost'

/** Less work than this is thrown away without a question. */
const WORTH_ASKING_SECONDS = 60

const run = useRun()
const steps = useSteps()
const cost = useCost()
const isEnding = computed(() => run.status === 'pausing' || run.status === 'stopping')

/** One button starts, pauses and resumes, so the second half of a double click must not count. */
async function press({ detail }: MouseEvent): Promise<void> {
  if (detail > 1 || isEnding.value) return
  if (run.running) return run.pause()
  if (run.unfinished) return run.resume()
  if (!cost.value?.isLarge || (await confirmCost(cost.value))) await run.start()
}

async function cancel(): Promise<void> {
  const seconds = run.sampling?.seconds ?? run.heading?.seconds ?? 0
  const answer =
    seconds < WORTH_ASKING_SECONDS ||
    (await ElMessageBox.confirm(
      `It has run for ${roughDuration(seconds)}. Stop and keep would give you its results so far.`,
      'Throw this run away?',
      {
        confirmButtonText: 'Throw it away',
        cancelButtonText: 'Keep it',
      },
    ).catch(() => false))
  if (answer) await run.cancel()
}
</script>

<template>
  <template v-if="run.unfinished">
    <ElButton text @click="cancel">Cancel the run</ElButton>
    <ElButton :disabled="!run.hasResult || isEnding" @click="run.stop">Stop and keep</ElButton>
  </template>
  <span v-else-if="cost?.isLarge" class="hint">Takes {{ cost.text }}</span>
  <ElButton
    class="main"
    :type="run.unfinished || steps.current !== 'Results' ? 'primary' : undefined"
    :disabled="!run.unfinished && !run.canStart"
    @click="press"
  >
    {{ run.running ? 'Pause' : run.unfinished ? 'Resume' : 'Run the analysis' }}
  </ElButton>
</template>

<style scoped>
.main {
  width: 150px;
}
</style>
