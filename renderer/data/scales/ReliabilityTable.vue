<script setup lang="ts">
import { coefficientText } from '../../../engine/data/steps/scale'
import type { ScalePreview } from '../../../engine/data/steps/scale-preview'
import type { ScaleWave } from './scale-draft'

defineProps<{ waves: ScaleWave[]; preview: ScalePreview }>()
const shown = (value: number | undefined): string => (value === undefined ? '–' : coefficientText(value))
</script>

<template>
  <table class="data-list compact" aria-label="Reliability">
    <thead>
      <tr>
        <th v-if="waves[0]?.label">Wave</th>
        <th class="end">Participants with a score</th>
        <th class="end">Cronbach's α</th>
        <th class="end">McDonald's ω</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ label }, at) in waves" :key="at">
        <th v-if="label" scope="row">{{ label }}</th>
        <td class="end">{{ preview.scored[at].toLocaleString('en-US') }}</td>
        <td class="end">{{ shown(preview.reliabilities[at]?.alpha) }}</td>
        <td class="end">{{ shown(preview.reliabilities[at]?.omega) }}</td>
      </tr>
    </tbody>
  </table>
</template>
