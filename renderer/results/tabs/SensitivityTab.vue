<script setup lang="ts">
import { ElAlert, ElButton, ElProgress } from 'element-plus'
import { computed } from 'vue'
import type { RunReport } from '../../../engine/report/run-report'
import { describeSensitivity, sensitivitySpecs } from '../../../engine/report/sensitivity'
import { sensitivityTable } from '../../../engine/report/tables/effects'
import { useRuns } from '../../stores/runs'
import { useSensitivity } from '../../stores/sensitivity'
import RunFigure from '../RunFigure.vue'
import TableCard from '../TableCard.vue'
import HelpTip from '../../help/HelpTip.vue'

const { report } = defineProps<{ report: RunReport }>()
const runs = useRuns()
const job = useSensitivity()
const total = computed(() => sensitivitySpecs(report.result.spec).length)
const table = computed(() => report.sensitivity && sensitivityTable(report, report.sensitivity))
</script>

<template>
  <section class="card">
    <h2>Would another prior change your conclusions? <HelpTip topic="reporting.md#prior-sensitivity" /></h2>
    <div role="status" class="stack">
      <p v-for="sentence in report.sensitivity ? describeSensitivity(report, report.sensitivity) : []" :key="sentence">
        {{ sentence }}
      </p>
    </div>
    <template v-if="!report.sensitivity">
      <p class="hint">
        Edgewise fits the model {{ total }} more times: expecting effects from a quarter to four times as large (the
        slab’s scale), and expecting fewer or more of them (the inclusion prior). Each takes about as long as this run.
        You can read the other tabs meanwhile, but leaving this run’s results cancels the refits.
      </p>
      <ElAlert v-if="job.error" type="error" show-icon :closable="false" :title="job.error" />
      <p v-if="!runs.shown?.hasData">This needs the data, and the run was saved without them.</p>
      <div v-else class="row">
        <ElButton
          :type="job.progress === undefined ? 'primary' : 'default'"
          @click="job.progress === undefined ? job.start(runs.shown) : job.cancel()"
        >
          {{ job.progress === undefined ? 'Check prior sensitivity' : 'Cancel the refits' }}
        </ElButton>
        <template v-if="job.progress !== undefined">
          <ElProgress
            class="grow"
            :percentage="Math.min(100, Math.floor((100 * job.progress) / total))"
            :stroke-width="10"
            :show-text="false"
            aria-label="Refits"
          />
          <span class="hint">Fit {{ Math.min(total, Math.floor(job.progress) + 1) }} of {{ total }}</span>
        </template>
      </div>
    </template>
  </section>
  <RunFigure :report="report" name="sensitivity" />
  <TableCard v-if="table && table.rows.length > 0" name="sensitivity" :table="table" />
</template>

<style scoped>
[role='status'] {
  gap: 6px;
  overflow-wrap: anywhere;
}
[role='status']:empty {
  margin-top: -12px;
}
</style>
