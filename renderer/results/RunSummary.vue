<script setup lang="ts">
import { computed } from 'vue'
import { countConclusions, countEvidence, EVIDENCE_ORDER } from '../../engine/results/evidence'
import type { RunReport } from '../../engine/report/run-report'
import { paletteFor } from '../../engine/drawing/style'
import { termsOf, testedEffects } from '../../engine/report/subject'
import { describeAnswer } from '../../engine/report/answer'
import { counted } from '../../engine/words'
import { resultsViewOf } from '../core/analysis'
import { useTheme } from '../stores/theme'

const { report } = defineProps<{ report: RunReport }>()
const theme = useTheme()

const meaning = computed(() => resultsViewOf(report.result).meaning)
const tiles = computed(() => {
  const effects = testedEffects(report.result)
  const counts = countConclusions(effects)
  const colours = paletteFor(theme.dark).evidence
  const [present, undecided, absent] = EVIDENCE_ORDER.slice(1, 4).map((evidence) => countEvidence(effects, evidence))
  const leaning = `${present} lean present, ${undecided} undecided, ${absent} lean absent`
  return [
    { count: counts.for, title: 'present', detail: 'Strong evidence for (Bayes factor ≥ 10)', colour: colours.present },
    { count: counts.neither, title: 'inconclusive', detail: leaning, colour: colours.undecided },
    {
      count: counts.against,
      title: 'absent',
      detail: 'Strong evidence against (Bayes factor ≤ 1/10)',
      colour: colours.absent,
    },
  ]
})
</script>

<template>
  <p class="lead">
    Of {{ counted(testedEffects(report.result).length, `possible ${termsOf(report.result).effect}`) }} ({{ meaning }}):
  </p>
  <ul class="bare" aria-label="Evidence">
    <li v-for="{ count, title, detail, colour } in tiles" :key="title" :style="{ borderColor: colour }">
      <p>
        <strong>{{ count }}</strong> {{ title }}
      </p>
      <p class="hint small">{{ detail }}</p>
    </li>
  </ul>
  <p class="wraps">{{ describeAnswer(report).join(' ') }}</p>
</template>

<style scoped>
.lead {
  margin-bottom: -4px;
}
ul {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
}
li {
  padding-left: 12px;
  border-left: 4px solid;
}
strong {
  font-size: var(--text-title);
  line-height: 1.1;
}
</style>
