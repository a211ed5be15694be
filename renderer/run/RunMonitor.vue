<script setup lang="ts">
import { ElProgress } from 'element-plus'
import { computed } from 'vue'
import { counted } from '../../engine/words'
import LiveDiagram from './LiveDiagram.vue'
import RunLonger from './RunLonger.vue'
import { useRun } from '../stores/run'
import type { NamedRun } from '../stores/runs'
import RunDiagnostics from './RunDiagnostics.vue'
import { verdictOf } from './verdict'

const { finished = undefined } = defineProps<{ finished?: NamedRun }>()

const run = useRun()
const verdict = computed(() =>
  verdictOf(run.status, run.progress, run.heading?.spec.sampler, finished?.report.result.converged),
)
const bar = computed(() => {
  if (run.sampling) return { percentage: run.percent, 'aria-label': 'Progress toward the precision' }
  const warmedUp = run.progress?.phase === 'warm-up' ? Math.floor(100 * (run.progress.fraction ?? 0)) : 0
  if (warmedUp) return { percentage: warmedUp, 'aria-label': 'Progress of the warm-up' }
  return run.running && { percentage: 20, showText: false, indeterminate: true, 'aria-label': 'Starting' }
})
</script>

<template>
  <section class="card verdict" :class="verdict.tone" aria-label="Verdict">
    <div class="row">
      <div class="grow">
        <h2>{{ verdict.title }}</h2>
        <p>
          {{ verdict.advice }}
          <template v-if="run.restarts > 0">
            A worker died {{ counted(run.restarts, 'time') }} and was restarted, which does not change the results.
          </template>
        </p>
      </div>
      <RunLonger v-if="finished" :run="finished" />
    </div>
    <ElProgress v-if="bar" v-bind="bar" :stroke-width="8" />
  </section>
  <div v-if="run.live && run.sampling && run.heading" class="columns">
    <section class="card diagram" aria-label="The results so far">
      <LiveDiagram :model="run.heading.spec.model" :nodes="run.live.nodes" :effects="run.live.effects" :height="380" />
    </section>
    <RunDiagnostics :progress="run.sampling" :live="run.live" :spec="run.heading.spec" />
  </div>
</template>

<style scoped>
.verdict {
  gap: 6px;
  padding-block: 12px;
}
.good h2 {
  color: var(--good);
}
.caution {
  border-color: var(--caution);
  background: var(--caution-wash);
}
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(330px, 40%, 440px);
  gap: 12px;
}
.diagram {
  justify-content: center;
  padding: 10px;
}
</style>
