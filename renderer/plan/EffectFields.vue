<script setup lang="ts">
import { computed } from 'vue'
import { effectsAtDensity, simulationOf, type Recipe } from '../../engine/analyses/simulations'
import type { ModelName } from '../../engine/analyses/registry'
import NumberField from '../components/NumberField.vue'
import PercentField from '../components/PercentField.vue'
import { EFFECT_SIZES } from '../core/plan-form'

const { model } = defineProps<{ model: ModelName; unit: string }>()
const recipe = defineModel<Recipe>({ required: true })
const possible = computed(() => simulationOf({ model }).possibleEffects(recipe.value))
const real = computed(() => `${effectsAtDensity(model, recipe.value)} of ${possible.value} effects are real.`)
</script>

<template>
  <PercentField v-model="recipe.density" label="Density" :hint="real" :max="1" />
  <NumberField v-model="recipe.effect" label="Effect size" :hint="unit" v-bind="EFFECT_SIZES" />
</template>
