<script setup lang="ts">
import { ElButton } from 'element-plus'
import { computed } from 'vue'
import { capitalised } from '../../engine/results/format'
import { LIKELIHOOD_NAMES } from '../../engine/results/likelihood'
import { roughDuration } from '../../engine/run/time-words'
import { counted } from '../../engine/words'
import { precisionName } from '../core/precisions'
import { priorName } from '../prior/presets'
import { METHODS } from '../prior/words'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'
import { useSteps, type Step } from '../stores/steps'
import { useCost } from './cost'

const data = useData()
const settings = useSettings()
const steps = useSteps()
const cost = useCost()

const rows = computed((): { name: string; text: string; step?: Step }[] => {
  if (!data.check) return []
  const { usedPrior: prior, sampler } = settings
  const likelihood = data.check.hasExactLikelihood ? 'exact' : settings.likelihood
  const { nodes, persons } = data.check
  const method = METHODS.find(({ value }) => value === sampler.method)?.title
  return [
    {
      name: 'Data',
      step: 'Data',
      text: `${data.name}: ${counted(nodes.length, data.analysis.words.node)}, ${counted(persons, 'participant')}`,
    },
    ...(data.analysis.hasLikelihoodChoice
      ? [{ name: 'Likelihood', step: 'Model' as const, text: capitalised(LIKELIHOOD_NAMES[likelihood]) }]
      : []),
    { name: 'Prior', step: 'Prior', text: priorName(data.model, prior) },
    {
      name: 'Precision',
      step: 'Prior',
      text: `${precisionName(sampler.precision)}. ${method} sampler, ${counted(sampler.chains, 'chain')}, time limit ${roughDuration(sampler.maxSeconds)}`,
    },
    { name: 'Takes', text: cost.value?.text.replace(/^./, (first) => first.toUpperCase()) ?? '' },
  ]
})
</script>

<template>
  <section class="card">
    <h2>The next run</h2>
    <dl>
      <template v-for="{ name, text, step } in rows" :key="name">
        <dt class="hint">{{ name }}</dt>
        <dd class="row">
          <span class="grow wraps">{{ text }}</span>
          <ElButton
            v-if="step"
            link
            type="primary"
            :aria-label="`Change the ${name.toLowerCase()}`"
            @click="steps.current = step"
            >Change</ElButton
          >
        </dd>
      </template>
    </dl>
  </section>
</template>
