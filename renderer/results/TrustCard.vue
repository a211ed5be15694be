<script setup lang="ts">
import { computed } from 'vue'
import type { RunReport } from '../../engine/report/run-report'
import { STANDING_NAMES, trustIn } from '../../engine/report/trust'
import type { Standing } from '../../engine/results/write-up'
import HelpTip from '../help/HelpTip.vue'
import { useRuns } from '../stores/runs'

const MARKS: Record<Standing, string> = { good: '✓', unknown: '?', caution: '!', problem: '✕' }

const { report } = defineProps<{ report: RunReport }>()
const checking = computed(() => useRuns().isChecking(report))
const trust = computed(() => trustIn(report, checking.value))
</script>

<template>
  <section class="card" aria-label="Trust" :aria-busy="checking">
    <h2>Can you trust the results? <HelpTip topic="reporting.md#the-first-page" /></h2>
    <p role="status" class="verdict">{{ trust.verdict }}</p>
    <dl>
      <template v-for="{ topic, standing, finding, advice } in trust.checks" :key="topic">
        <dt>
          <span role="img" :class="standing" :aria-label="STANDING_NAMES[standing]" :title="STANDING_NAMES[standing]">
            {{ MARKS[standing] }}
          </span>
          {{ topic }}
        </dt>
        <dd class="wide wraps" :class="{ hint: !advice }">
          {{ finding }} <strong v-if="advice">{{ advice }}</strong>
        </dd>
      </template>
    </dl>
  </section>
</template>

<style scoped>
.verdict {
  font-weight: 600;
}
span {
  display: inline-block;
  width: 1em;
  font-weight: 700;
  text-align: center;
}
.good {
  color: var(--el-color-success);
}
.caution {
  color: var(--el-color-warning);
}
.problem {
  color: var(--el-color-danger);
}
</style>
