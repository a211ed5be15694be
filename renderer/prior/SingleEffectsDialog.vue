<script setup lang="ts">
import { ElButton, ElSelectV2 } from 'element-plus'
import { computed, ref } from 'vue'
import { ownProbabilities } from '../../engine/priors/single-effects'
import { capitalised } from '../../engine/results/format'
import { joinEnds, type NodeInfo } from '../../engine/results/nodes'
import { counted } from '../../engine/words'
import PageButtons from '../components/PageButtons.vue'
import { usePages } from '../components/pages'
import StepDialog from '../components/StepDialog.vue'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'
import OwnProbability from './OwnProbability.vue'
import { effectsBetween, pairGraph, renamedEffects, renamesOf, sidesOf, undone } from '../core/single-effects'

const { nodes } = defineProps<{ nodes: NodeInfo[] }>()
const data = useData()
const settings = useSettings()
const { directed, words } = data.analysis
const { effects } = pairGraph(
  nodes.map(({ name }) => name),
  directed,
)
const own = ref(ownProbabilities(settings.usedPrior, effects))

const sides = sidesOf(nodes, words.node)
const options = sides.map(({ title }, value) => ({ value, label: title }))
const ends = ref([0, 0])
const chosen = computed(() => effectsBetween(nodes, directed, sides[ends.value[0]], sides[ends.value[1]]))
const { page, shown } = usePages(chosen)
const filling = ref<number | undefined>(0.5)
const nameOf = (effect: number): string => joinEnds(effects[effect].from, effects[effect].to, directed)

function fill(): void {
  for (const effect of chosen.value) own.value[effect] = filling.value
}

function apply(): void {
  const given = own.value.flatMap((probability, at) =>
    probability === undefined ? [] : { ...effects[at], probability },
  )
  settings.changePrior({ effects: renamedEffects(given, undone(renamesOf(data.options.rename))) })
}
</script>

<template>
  <StepDialog :title="`Single ${words.effect}s`" action="Use these" @apply="apply">
    <p class="hint">
      An {{ words.effect }} that is fixed in is estimated, and one that is fixed out is zero. Neither has a Bayes
      factor. Decide from theory or earlier studies, and not from these data.
    </p>
    <div class="row">
      <label v-for="(title, end) in directed ? ['From', 'To'] : ['Between', 'And']" :key="title" class="field">
        {{ title }}
        <ElSelectV2 v-model="ends[end]" :aria-label="title" :options="options" filterable default-first-option />
      </label>
    </div>
    <div class="row">
      <OwnProbability v-model="filling" label="Prior to fill in" />
      <ElButton :disabled="chosen.length === 0" @click="fill"
        >Fill in for {{ counted(chosen.length, words.effect) }}</ElButton
      >
    </div>
    <div class="rows">
      <table class="data-list compact">
        <thead>
          <tr>
            <th scope="col">{{ capitalised(words.effect) }}</th>
            <th scope="col" class="prior">Prior</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="effect in shown" :key="effect">
            <th scope="row">{{ nameOf(effect) }}</th>
            <td><OwnProbability v-model="own[effect]" :label="`Prior of ${nameOf(effect)}`" /></td>
          </tr>
        </tbody>
      </table>
    </div>
    <PageButtons v-model="page" :total="chosen.length" />
  </StepDialog>
</template>

<style scoped>
.rows {
  flex: 0 1 46vh;
  min-height: 120px;
  overflow-y: auto;
}
.prior {
  width: 280px;
}
</style>
