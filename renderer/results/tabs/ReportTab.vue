<script setup lang="ts">
import { computed } from 'vue'
import { blockHtml } from '../../../engine/documents/html-document'
import { referenceText } from '../../../engine/documents/references'
import { manuscriptOf } from '../../../engine/report/export/document'
import type { RunFileName } from '../../../engine/report/export/run-files'
import type { RunReport } from '../../../engine/report/run-report'
import { useResults } from '../../stores/results-context'
import { useRuns } from '../../stores/runs'
import BusyButton from '../export/BusyButton.vue'
import { inWorker } from '../export/in-worker'
import { textParts, useExport } from '../export/use-export'
import { useFigures } from '../../stores/figures'
import HelpTip from '../../help/HelpTip.vue'

const FILES: { name: RunFileName; title: string; about: string }[] = [
  { name: 'report.docx', title: 'Report for Word', about: 'Method, Results, references, figures and APA tables.' },
  { name: 'report.pdf', title: 'Report as PDF', about: 'The same, for reading and printing.' },
  { name: 'report.html', title: 'Report as HTML', about: 'The same in one file, for a browser.' },
  { name: 'tables.xlsx', title: 'All tables', about: 'An Excel workbook, with a sheet for each table.' },
  { name: 'weights.csv', title: 'Weight matrix', about: 'A CSV file that R reads, for qgraph or igraph.' },
  { name: 'draws.csv', title: 'Posterior draws', about: 'A CSV file that R reads, with a row for each draw.' },
  { name: 'effects.csv', title: 'All effects', about: 'A CSV file with every number and its Monte Carlo error.' },
  {
    name: 'differences.csv',
    title: 'Differences',
    about: 'A CSV file that compares pairs of effects and of centralities.',
  },
  {
    name: 'spec.json',
    title: 'Settings (spec)',
    about: 'With your data files, the edgewise command repeats the analysis from this.',
  },
  { name: 'result.json', title: 'Result as JSON', about: 'What the edgewise command prints, for scripts.' },
]

const TAGS = { heading: 'h3', subheading: 'h4', paragraph: 'p' }

const { report } = defineProps<{ report: RunReport }>()
const results = useResults()
const figures = useFigures()
const { busy, save, copy } = useExport()
const manuscript = computed(() => manuscriptOf(report).text)
// What is written before the fit check has finished would lack it.
const checking = computed(() => useRuns().isChecking(report))

function saveFile(name: RunFileName): Promise<void> {
  const source = { report, settings: figures.state, dataName: results.dataName() }
  return save(name, () => inWorker({ kind: 'run', name, source }))
}

function copyText(): Promise<void> {
  const plain = manuscript.value.flatMap((block) =>
    block.kind === 'references' ? block.references.map(referenceText) : block.text,
  )
  return copy('Method and Results', () => textParts(plain.join('\n\n'), manuscript.value.map(blockHtml).join('')))
}
</script>

<template>
  <section class="card">
    <h2>Save <HelpTip topic="reporting.md#the-write-up" /></h2>
    <ul class="bare">
      <li v-for="({ name, title, about }, at) in FILES" :key="name">
        <BusyButton
          :type="at === 0 ? 'primary' : 'default'"
          :busy="busy === name"
          :disabled="checking"
          @click="saveFile(name)"
        >
          {{ title }}
        </BusyButton>
        <span class="hint">{{ about }}</span>
      </li>
      <li v-if="$slots.default"><slot /></li>
    </ul>
    <p class="hint">Each figure and table also has its own export, beside its title.</p>
  </section>
  <section class="card wraps">
    <div class="row">
      <h2 class="grow">Method and Results, for your paper</h2>
      <BusyButton :busy="false" :disabled="checking" @click="copyText">Copy the text</BusyButton>
    </div>
    <template v-for="(block, at) in manuscript" :key="at">
      <template v-if="block.kind === 'references'">
        <p v-for="{ inText, opening, source, closing } in block.references" :key="inText" class="reference">
          {{ opening }}<i>{{ source }}</i
          >{{ closing }}
        </p>
      </template>
      <component :is="TAGS[block.kind]" v-else>{{ block.text }}</component>
    </template>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px 24px;
}
li {
  display: grid;
  grid-template-columns: 150px 1fr;
  align-items: center;
  gap: 12px;
  line-height: 1.3;
}
h4 {
  margin: 0 0 -8px;
  font-style: italic;
  font-weight: 500;
}
.reference {
  padding-left: 2em;
  text-indent: -2em;
}
</style>
