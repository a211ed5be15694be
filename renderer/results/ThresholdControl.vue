<script setup lang="ts">
import { useId } from 'vue'
import { useFigures } from '../stores/figures'
import HelpTip from '../help/HelpTip.vue'

const figures = useFigures()
const id = useId()
const thresholdOf = ({ target }: Event): { threshold: number } => ({
  threshold: (target as HTMLInputElement).valueAsNumber,
})
</script>

<template>
  <div>
    <h3>
      <label :for="id">Threshold: {{ figures.settings.threshold.toFixed(2) }}</label>
      <HelpTip topic="reporting.md#evidence" />
    </h3>
    <input
      :id="id"
      type="range"
      min="0"
      max="0.99"
      step="0.01"
      :value="figures.settings.threshold"
      @input="figures.preview(thresholdOf($event))"
      @change="figures.change(thresholdOf($event))"
    />
    <p class="hint small">Draws only what is more probable than this (its inclusion probability).</p>
  </div>
</template>

<style scoped>
h3 {
  font-variant-numeric: tabular-nums;
}
input {
  width: 100%;
  margin: 8px 0 2px;
}
</style>
