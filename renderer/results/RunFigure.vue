<script setup lang="ts">
import { computed } from 'vue'
import { figuresOf } from '../../engine/report/figures/catalogue'
import type { RunReport } from '../../engine/report/run-report'
import FigureCard from './FigureCard.vue'

const { report, name } = defineProps<{ report: RunReport; name: string }>()
const draw = computed(() => figuresOf(report).get(name))
</script>

<template>
  <FigureCard v-if="draw" :name="name" :draw="draw" :report="report">
    <template v-if="$slots.default" #default><slot /></template>
  </FigureCard>
</template>
