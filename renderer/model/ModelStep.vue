<script setup lang="ts">
import { counted } from '../../engine/words'
import type { ModelName } from '../../engine/models/registry'
import ChoiceList from '../components/ChoiceList.vue'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'

const MODELS: { value: ModelName; title: string; hint: string }[] = [
  {
    value: 'omrf',
    title: 'Network of ordinal items (ordinal Markov random field)',
    hint: 'An edge joins two items that are still associated when all the other items are held constant.',
  },
]

const data = useData()
const settings = useSettings()
</script>

<template>
  <div class="stack">
    <h1>Model</h1>
    <section class="card">
      <ChoiceList v-model="settings.model" label="Model" :choices="MODELS" />
      <p v-if="data.check">
        Your {{ counted(data.items.length, 'item') }} have {{ counted(data.check.effects, 'possible edge') }}, judged on
        the answers of {{ counted(data.check.persons, 'person') }}.
      </p>
    </section>
    <section class="card">
      <h2>What it assumes</h2>
      <dl>
        <dt>Answers are ordered</dt>
        <dd>
          Each item's answers are scored 0, 1, 2, … from low to high. Items may differ in their number of answers.
        </dd>
        <dt>Persons are independent</dt>
        <dd>Each row is a different person, and all share one network.</dd>
        <dt>Complete rows stand for all</dt>
        <dd>A person who misses an answer to any chosen item is left out (listwise deletion).</dd>
        <dt>The likelihood is approximated</dt>
        <dd>
          Each item is predicted from the others (the pseudolikelihood). That tends to make intervals too narrow and the
          evidence for an edge too strong, so read borderline results with care.
        </dd>
      </dl>
    </section>
  </div>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 10px 24px;
  margin: 0;
}
dd {
  margin: 0;
  color: var(--soft-ink);
}
</style>
