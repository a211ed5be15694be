<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import RunButtons from '../run/RunButtons.vue'
import { STEPS, useSteps, type Step } from '../stores/steps'
import { useCanVisit } from './can-visit'

const { current } = defineProps<{ current: Step }>()

const steps = useSteps()
const canVisit = useCanVisit()
const previous = computed(() => STEPS.slice(0, STEPS.indexOf(current)).filter(canVisit).at(-1))
const next = computed((): Step | undefined => STEPS[STEPS.indexOf(current) + 1])
</script>

<template>
  <footer class="row">
    <ElButton v-if="previous" @click="steps.current = previous">Back</ElButton>
    <ElButton v-if="next" :disabled="!canVisit(next)" @click="steps.current = next">Next: {{ next }}</ElButton>
    <span class="grow" />
    <RunButtons />
  </footer>
</template>

<style scoped>
footer {
  padding: 10px 28px;
  border-top: 1px solid var(--rule);
  background: var(--paper);
}
</style>
