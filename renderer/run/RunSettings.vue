<script setup lang="ts">
import { ElCollapse, ElCollapseItem } from 'element-plus'
import { computed } from 'vue'
import { MOST_CHAINS, type Spec } from '../../engine/run/spec'
import ChoiceList from '../components/ChoiceList.vue'
import NumberField from '../components/NumberField.vue'
import { useSettings } from '../stores/settings'

const PRECISIONS = [
  { value: 0.02, title: 'Quick', hint: 'An error of at most 0.02. For a first look.' },
  { value: 0.01, title: 'Standard', hint: 'An error of at most 0.01.' },
  { value: 0.005, title: 'Publication', hint: 'An error of at most 0.005. Takes about four times as long.' },
]
const METHODS: { value: Spec['sampler']['method']; title: string; hint: string }[] = [
  { value: 'auto', title: 'Automatic', hint: 'Adds informed jumps, and picks its fastest moves.' },
  {
    value: 'boomerang',
    title: 'Sticky Adaptive Boomerang',
    hint: 'Sticky events alone. The same answer, much more slowly.',
  },
]
const MINUTES_IN_A_WEEK = 10080

const { sampler } = useSettings()
const method = computed({
  get: () => sampler.method,
  set: (method) => Object.assign(sampler, { method, jumps: method === 'auto' }),
})
const minutes = computed({
  get: () => Number((sampler.maxSeconds / 60).toPrecision(10)),
  set: (minutes) => (sampler.maxSeconds = Number((60 * minutes).toPrecision(10))),
})
</script>

<template>
  <section class="card">
    <h2>How precise must each inclusion probability be? (Monte Carlo error)</h2>
    <ChoiceList v-model="sampler.precision" label="Precision" :choices="PRECISIONS" />
    <NumberField
      v-model="minutes"
      label="Time limit in minutes"
      hint="A run that reaches it keeps its results, marked as not converged."
      :min="0.01"
      :max="MINUTES_IN_A_WEEK"
    />
    <ElCollapse>
      <ElCollapseItem title="Advanced">
        <div class="stack">
          <ChoiceList v-model="method" label="Sampler" :choices="METHODS" />
          <NumberField
            v-model="sampler.chains"
            label="Chains"
            hint="Independent runs, which must agree."
            :min="1"
            :max="MOST_CHAINS"
            whole
          />
          <NumberField
            v-model="sampler.seed"
            label="Seed"
            hint="The same data, settings and seed give the same numbers."
            :min="0"
            :max="Number.MAX_SAFE_INTEGER"
            whole
          />
        </div>
      </ElCollapseItem>
    </ElCollapse>
  </section>
</template>

<style scoped>
.el-collapse {
  --el-collapse-header-font-size: 14px;
  --el-collapse-content-font-size: 14px;
}
</style>
