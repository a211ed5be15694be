<script setup lang="ts">
import { useId } from 'vue'
import { useFigures } from './figure-store'

const figures = useFigures()
const id = useId()
const thresholdOf = ({ target }: Event): { threshold: number } => ({
  threshold: (target as HTMLInputElement).valueAsNumber,
})
</script>

<template>
  <div>
    <h3>
      <label :for="id">Draw if probability above {{ figures.settings.threshold.toFixed(2) }}</label>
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
    <p class="hint small">The inclusion probability. At 0.50, what is drawn is more likely there than not.</p>
  </div>
</template>

<style scoped>
div {
  max-width: 220px;
}
h3 {
  font-variant-numeric: tabular-nums;
}
input {
  width: 100%;
  margin: 8px 0 2px;
  accent-color: var(--accent);
}
</style>
