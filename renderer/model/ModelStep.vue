<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus'
import { computed } from 'vue'
import { counted } from '../../engine/words'
import ChoiceList from '../components/ChoiceList.vue'
import { allAnalyses } from '../core/analysis'
import { withoutSpecHints } from '../core/words'
import { useData } from '../stores/data'
import { useSteps } from '../stores/steps'
import { MISSING_ASSUMPTIONS } from './words'
import HelpTip from '../help/HelpTip.vue'

const data = useData()
const steps = useSteps()
const models = allAnalyses().map(({ name, model: { title, hint } }) => ({ value: name, title, hint }))
const model = computed(() => data.analysis.model)
const missing = computed({
  get: () => data.choices.missing ?? model.value.missing[0].value,
  set: (value) => data.change({ missing: value }),
})
</script>

<template>
  <div class="stack">
    <h1>Model</h1>
    <section class="card">
      <ChoiceList v-model="data.model" label="Model" :choices="models" />
      <div v-if="data.problem" class="row">
        <ElAlert class="grow" type="warning" :closable="false" :title="withoutSpecHints(data.problem)" />
        <ElButton @click="steps.current = 'Data'">{{ data.analysis.data.heading }}</ElButton>
      </div>
      <p v-else-if="data.check">
        Your {{ model.describe(data.check) }} of {{ counted(data.check.persons, 'participant') }}.
      </p>
    </section>
    <section class="card">
      <h2>Missing responses <HelpTip topic="data.md#missing-responses" /></h2>
      <ChoiceList v-model="missing" label="Missing responses" :choices="model.missing" />
    </section>
    <component :is="model.options" v-if="model.options" />
    <section class="card">
      <h2>What it assumes</h2>
      <dl>
        <template
          v-for="[title, text] in [...model.assumptions(data.choices), MISSING_ASSUMPTIONS[missing]]"
          :key="title"
        >
          <dt>{{ title }}</dt>
          <dd class="hint wide">{{ text }}</dd>
        </template>
      </dl>
    </section>
  </div>
</template>
