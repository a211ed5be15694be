<script setup lang="ts">
import { computed } from 'vue'
import { hasLeadingStructure } from '../../../engine/posterior/structures'
import type { RunReport } from '../../../engine/report/run-report'
import { describeStructures } from '../../../engine/report/summary'
import { structuresTable } from '../../../engine/report/tables/graph'
import RunFigure from '../RunFigure.vue'
import TableCard from '../TableCard.vue'

const { report } = defineProps<{ report: RunReport }>()
const table = computed(() => structuresTable(report))
</script>

<template>
  <RunFigure :report="report" name="model-size" />
  <template v-if="hasLeadingStructure(report.structures)">
    <RunFigure :report="report" name="structures" />
    <TableCard name="structures" :table="table" />
  </template>
  <section v-else class="card">
    <h2>The most probable structures</h2>
    <p>{{ describeStructures(report) }}</p>
  </section>
</template>
