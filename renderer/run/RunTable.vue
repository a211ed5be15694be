<script setup lang="ts">
import { ElButton } from 'element-plus'
import { roughDuration } from '../../engine/run/time-words'
import { resultsViewOf } from '../core/analysis'
import { precisionName } from '../core/precisions'
import { priorName } from '../prior/presets'
import { useRun } from '../stores/run'
import { useRuns, type NamedRun } from '../stores/runs'
import { useSteps } from '../stores/steps'

const runs = useRuns()
const current = useRun()
const steps = useSteps()

function rename({ id, name }: NamedRun, { target }: Event): void {
  const input = target as HTMLInputElement
  input.value = input.value.trim() || name
  if (input.value !== name) runs.rename(id, input.value)
}

function show({ id }: NamedRun): void {
  runs.shownId = id
  runs.comparedId = undefined
  steps.current = 'Results'
}

const variantOf = ({ result }: NamedRun['report']): string | undefined => resultsViewOf(result).variant?.(result)
const when = (date: string): string =>
  new Date(date).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
</script>

<template>
  <section class="card">
    <h2>Finished runs</h2>
    <table class="data-list">
      <thead>
        <tr>
          <th>Name</th>
          <th>Data and settings</th>
          <th>Outcome</th>
          <th><span class="unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="run in runs.list" :key="run.id">
          <td>
            <input
              class="plain-field"
              :value="run.name"
              maxlength="200"
              :aria-label="`Name of ${run.name}`"
              @change="rename(run, $event)"
            />
          </td>
          <td>
            <p>{{ priorName(run.spec.model, run.spec.prior) }}</p>
            <p class="hint small">{{ [run.dataName, variantOf(run.report)].filter(Boolean).join(', ') }}</p>
          </td>
          <td>
            <p v-if="run.report.result.converged">Precision: {{ precisionName(run.spec.sampler.precision) }}</p>
            <p v-else class="unready">Not converged</p>
            <p class="hint small">{{ when(run.created) }}, {{ roughDuration(run.seconds) }}</p>
          </td>
          <td class="end">
            <ElButton link type="primary" :aria-label="`Show ${run.name}`" @click="show(run)">Show</ElButton>
            <ElButton
              link
              type="primary"
              :aria-label="`Remove ${run.name}`"
              title="Undo brings it back."
              :disabled="current.unfinished && current.heading?.id === run.id"
              @click="runs.remove(run.id)"
              >Remove</ElButton
            >
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
input {
  width: 170px;
}
.unready {
  color: var(--caution);
  font-weight: 600;
}
</style>
