<script setup lang="ts">
import { ElCheckbox, ElCollapse, ElCollapseItem } from 'element-plus'
import { computed, ref } from 'vue'
import { MOST_CHAINS } from '../../engine/analyses/common-spec'
import ChoiceList from '../components/ChoiceList.vue'
import NumberField from '../components/NumberField.vue'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'
import { PRECISIONS } from '../core/precisions'
import { METHODS } from './words'
import HelpTip from '../help/HelpTip.vue'

const MINUTES_IN_A_WEEK = 10080
const ANY_INTEGER = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, whole: true }
const CHAINS = { min: 1, max: MOST_CHAINS, whole: true }
const ERRORS = { min: 0.0001, max: 0.5, step: 0.001 }
const ADVANCED = [
  { key: 'chains', label: 'Chains', hint: 'Independent runs, which must agree.', ...CHAINS },
  { key: 'seed', label: 'Seed', hint: 'The same data, settings and seed give the same numbers.', ...ANY_INTEGER },
  { key: 'precision', label: 'Largest error', hint: 'Any precision, in place of the three above.', ...ERRORS },
] as const

const data = useData()
const settings = useSettings()
const sampler = computed(() => settings.sampler)
const method = computed({
  get: () => sampler.value.method,
  set: (method) => Object.assign(sampler.value, { method, jumps: method === 'auto' }),
})
const minutes = computed({
  get: () => Number((sampler.value.maxSeconds / 60).toPrecision(10)),
  set: (minutes) => (sampler.value.maxSeconds = Number((60 * minutes).toPrecision(10))),
})
// A choice that slows the run down must not be hidden.
const opened = ref(method.value === 'auto' ? [] : ['advanced'])
</script>

<template>
  <section class="card">
    <h2>
      How precise must each probability be? <span class="term">(Monte Carlo error)</span>
      <HelpTip topic="priors.md#precision" />
    </h2>
    <ChoiceList v-model="sampler.precision" label="Precision" :choices="PRECISIONS" />
    <NumberField
      v-model="minutes"
      label="Time limit in minutes"
      hint="A run that reaches it keeps its results, marked as not converged. You can then run it longer."
      :min="0.01"
      :max="MINUTES_IN_A_WEEK"
      :step="5"
    />
    <ElCollapse v-model="opened">
      <ElCollapseItem name="advanced" title="Advanced">
        <div class="stack">
          <p class="hint">
            Every sampler gives the same results. They differ in how long they take.
            <HelpTip topic="priors.md#samplers" />
          </p>
          <ChoiceList v-model="method" label="Sampler" :choices="METHODS" :columns="3" />
          <div v-if="method !== 'reversible-jump'" class="row">
            <ElCheckbox v-model="sampler.jumps">Informed jumps</ElCheckbox>
            <span class="hint">Switches several effects on or off at once, which is usually much faster.</span>
          </div>
          <div v-if="data.analysis.canSubsample" class="row">
            <ElCheckbox
              :model-value="settings.canSubsample && sampler.subsample === true"
              :disabled="!settings.canSubsample"
              @update:model-value="sampler.subsample = $event === true || undefined"
              >Subsampling</ElCheckbox
            >
            <span class="hint"
              >Looks at a few responses at each step, in place of all. It can pay off with very many participants.</span
            >
          </div>
          <NumberField v-for="{ key, ...field } in ADVANCED" :key="key" v-model="sampler[key]" v-bind="field" />
        </div>
      </ElCollapseItem>
    </ElCollapse>
  </section>
</template>

<style scoped>
.el-collapse {
  border-bottom: 0;
  margin-bottom: -14px;
}
:deep(.el-collapse-item__header),
:deep(.el-collapse-item__wrap) {
  border-bottom: 0;
}
.el-checkbox {
  width: 140px;
}
</style>
