<script setup lang="ts">
import { ElSelectV2 } from 'element-plus'
import { computed } from 'vue'
import { MOST_CATEGORIES } from '../../../engine/data/limits'
import { useData } from '../../stores/data'
import { hasTwoWaves } from './variant'
import VariantFields from './VariantFields.vue'
import HelpTip from '../../help/HelpTip.vue'

const data = useData()
const covariates = computed(() => data.choices.covariates ?? [])
const categorical = computed({
  get: () => data.choices.categoricalCovariates ?? [],
  set: (categoricalCovariates) => data.change({ categoricalCovariates }),
})
const candidates = computed(() => {
  const { layout, variables, long } = data.choices
  const taken = new Set(
    layout === 'wide'
      ? variables.flatMap(({ used, columns }) => (used ? columns : []))
      : [long.id, long.wave, ...long.variables],
  )
  return [...data.columns.values()]
    .filter(({ name, kind, amountProblem }) => !taken.has(name) && (!amountProblem || kind === 'words'))
    .map(({ name, label }) => ({ value: name, label: label && label !== name ? `${name}: ${label}` : name }))
})
/** Those that the file leaves in doubt: a few numbers, which may only name categories. */
const doubtful = computed(() =>
  covariates.value.filter((name) => {
    const { kind, distinct = 0 } = data.columns.get(name) ?? {}
    return (kind === 'ordinal' || kind === 'whole-numbers') && distinct > 2 && distinct <= MOST_CATEGORIES
  }),
)
</script>

<template>
  <section class="card">
    <h2>Stable differences and lagged effects <HelpTip topic="panels.md#choosing-the-model" /></h2>
    <VariantFields :variant="data.choices" :two-waves="hasTwoWaves(data.choices, data.columns)" @change="data.change" />
  </section>
  <section v-if="candidates.length + covariates.length > 0" class="card">
    <h2>Covariates <HelpTip topic="panels.md#choosing-the-model" /></h2>
    <ElSelectV2
      :model-value="covariates"
      :options="candidates"
      aria-label="Covariates"
      multiple
      popper-class="covariate-list"
      filterable
      :reserve-keyword="false"
      placeholder="None"
      @change="data.change({ covariates: [...$event] })"
    />
    <div v-if="doubtful.length > 0" class="row">
      <label v-for="name in doubtful" :key="name" class="tick">
        <input v-model="categorical" type="checkbox" :value="name" />
        The numbers in {{ name }} only name categories
      </label>
    </div>
    <p class="hint">
      Columns that do not change over the waves, such as sex or the year of birth, can predict each participant’s stable
      level. A participant who lacks one is left out.
    </p>
  </section>
</template>

<style>
/* The library's tick is an inline image, which the content security policy forbids. The list lies outside this component. */
.covariate-list .el-select-dropdown__item::after {
  display: none;
  -webkit-mask: none !important;
  mask: none !important;
}
</style>
