<script setup lang="ts">
import { ElCheckbox } from 'element-plus'
import { computed } from 'vue'
import { plannedDifferences, type PlannedDifferences } from '../../../engine/analyses/shared-groups/simulation'
import type { FitResult } from '../../../engine/run/result'
import NumberField from '../../components/NumberField.vue'
import PercentField from '../../components/PercentField.vue'
import { EFFECT_SIZES } from '../../core/plan-form'

defineProps<{ result?: FitResult }>()
const recipe = defineModel<{ compare?: PlannedDifferences }>({ required: true })
const compares = computed({
  get: () => recipe.value.compare !== undefined,
  set: (on) => (recipe.value.compare = on ? plannedDifferences.parse({}) : undefined),
})
</script>

<template>
  <p v-if="result?.spec.compare" class="hint small">
    The plan is for the differences between the groups. A sample size counts all groups, in the shares that they have
    now.
  </p>
  <ElCheckbox v-else-if="!result" v-model="compares" class="whole">
    Plan for differences between two groups, each with half of the sample
  </ElCheckbox>
  <template v-if="!result && recipe.compare">
    <PercentField
      v-model="recipe.compare.density"
      label="Share that differs"
      hint="Of all possible effects, and at least one."
      :max="1"
    />
    <NumberField v-model="recipe.compare.size" label="Size of a difference" v-bind="EFFECT_SIZES" />
  </template>
</template>
