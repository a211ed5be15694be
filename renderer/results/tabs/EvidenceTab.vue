<script setup lang="ts">
import { ElCheckbox, ElCheckboxGroup } from 'element-plus'
import { computed } from 'vue'
import { CONCLUSION_NAMES, countConclusions } from '../../../engine/results/evidence'
import { capitalised } from '../../../engine/results/format'
import type { RunReport } from '../../../engine/report/run-report'
import { testedEffects } from '../../../engine/report/subject'
import { useFigures } from '../../stores/figures'
import LayoutControls from '../LayoutControls.vue'
import RunFigure from '../RunFigure.vue'

const { report } = defineProps<{ report: RunReport }>()
const figures = useFigures()
const counts = computed(() => countConclusions(testedEffects(report.result)))
</script>

<template>
  <RunFigure :report="report" name="evidence-plots" />
  <RunFigure :report="report" name="evidence-network">
    <div>
      <h3>Draw</h3>
      <ElCheckboxGroup v-model="figures.settings.evidenceShown" aria-label="Draw">
        <ElCheckbox v-for="(name, conclusion) in CONCLUSION_NAMES" :key="name" :value="conclusion">
          {{ capitalised(name) }} ({{ counts[conclusion] }})
        </ElCheckbox>
      </ElCheckboxGroup>
    </div>
    <LayoutControls :report="report" />
  </RunFigure>
  <RunFigure :report="report" name="evidence-matrix" />
  <RunFigure :report="report" name="inclusion" />
</template>
