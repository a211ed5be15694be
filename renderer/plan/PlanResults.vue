<script setup lang="ts">
import { ElButton, ElRadio, ElRadioGroup } from 'element-plus'
import { computed } from 'vue'
import { textFile } from '../../engine/documents/file'
import type { DrawFigure } from '../../engine/analyses/presentation'
import { planFigure } from '../../engine/study/plan/figure'
import { THRESHOLDS, type Threshold } from '../../engine/study/plan/findings'
import type { Outlook } from '../../engine/study/plan/outlook'
import { planTable } from '../../engine/study/plan/table'
import { planParagraph, planVerdict } from '../../engine/study/plan/words'
import { counted } from '../../engine/words'
import NoteList from '../components/NoteList.vue'
import { textParts, useExport } from '../results/export/use-export'
import FigureCard from '../results/FigureCard.vue'
import TableCard from '../results/TableCard.vue'
import { usePlan } from '../stores/plan'

const STRENGTHS: Record<Threshold, string> = { 10: 'Strong', 3: 'Moderate' }

const { outlook } = defineProps<{ outlook: Outlook }>()
const plan = usePlan()
const { save, copy } = useExport()
const draw = computed((): DrawFigure => planFigure.bind(null, outlook))
const verdict = computed(() => (plan.running ? 'The figure fills in as the studies end.' : planVerdict(outlook)))
const paragraph = computed(() => planParagraph(outlook))
const failures = computed(() => {
  const reasons = outlook.trials.flatMap(({ outcome }) => ('failure' in outcome ? [outcome.failure] : []))
  return [...new Set(reasons)].map((reason) => {
    const count = reasons.filter((other) => other === reason).length
    return `Left out ${counted(count, 'study', 'studies')} that could not be analysed, so the chances may be too high. ${reason}`
  })
})

const copyParagraph = (): Promise<void> => copy('paragraph', () => textParts(paragraph.value))
</script>

<template>
  <section class="card">
    <p class="verdict">{{ verdict ?? 'Too few studies with a real effect have ended to give a chance.' }}</p>
    <div class="row">
      <span class="hint">Count as evidence</span>
      <ElRadioGroup v-model="plan.threshold" aria-label="Count as evidence">
        <ElRadio v-for="threshold in THRESHOLDS" :key="threshold" :value="threshold">
          {{ STRENGTHS[threshold] }} (Bayes factor {{ threshold }})
        </ElRadio>
      </ElRadioGroup>
    </div>
    <NoteList :notes="failures" />
  </section>
  <FigureCard name="chances" :draw="draw" />
  <template v-if="!plan.running">
    <TableCard name="chances" :table="planTable(outlook)" />
    <section class="card">
      <div class="row">
        <h2 class="grow">For your proposal</h2>
        <ElButton @click="copyParagraph">Copy paragraph</ElButton>
        <ElButton @click="save('paragraph.txt', () => textFile(`${paragraph}\n`))">Save paragraph…</ElButton>
      </div>
      <p class="paragraph">{{ paragraph }}</p>
    </section>
  </template>
</template>

<style scoped>
.verdict {
  font-size: var(--text-heading);
}
.paragraph {
  max-width: 90ch;
}
</style>
