<script setup lang="ts">
import { ElButton, ElRadioButton, ElRadioGroup, ElTabPane, ElTabs } from 'element-plus'
import { computed, ref, watch } from 'vue'
import { counted } from '../../engine/words'
import { allAnalyses } from '../core/analysis'
import HelpTip from '../help/HelpTip.vue'
import { useData } from '../stores/data'
import CodeList from './columns/CodeList.vue'
import FirstRows from './columns/FirstRows.vue'
import DataSummary from './DataSummary.vue'
import FileList from './FileList.vue'
import ReadingProgress from './ReadingProgress.vue'
import StepLog from './steps/StepLog.vue'
import WelcomeScreen from './WelcomeScreen.vue'

const data = useData()
const hasColumns = computed(() => (data.view?.columns.length ?? 0) > 0)
const firstTab = (): string => (!hasColumns.value ? 'files' : data.analysis.data.tabs[0].name)
const tab = ref(firstTab())
watch([() => data.table, () => data.model, hasColumns], () => (tab.value = firstTab()))
</script>

<template>
  <div class="stack">
    <ReadingProgress />
    <WelcomeScreen v-if="!data.table"><slot /></WelcomeScreen>
    <template v-else>
      <header class="row">
        <div class="grow">
          <h1>{{ data.analysis.data.heading }} <HelpTip topic="data.md" /></h1>
          <p class="hint wraps">
            {{ data.name
            }}<template v-if="data.view && hasColumns"
              >: {{ counted(data.view.rows, 'row') }}{{ data.choices.filters?.length ? ' after the filters' : '' }},
              {{ counted(data.view.columns.length, 'column') }}</template
            >.
            <template v-if="data.table.isExample"
              >These data are simulated, and say nothing about real people.</template
            >
          </p>
        </div>
        <ElRadioGroup v-model="data.model" aria-label="Kind of analysis">
          <ElRadioButton v-for="each in allAnalyses()" :key="each.name" :value="each.name">{{
            each.data.title
          }}</ElRadioButton>
        </ElRadioGroup>
        <ElButton :disabled="data.opening" @click="data.chooseFile">Open another file…</ElButton>
      </header>
      <div class="guide">
        <DataSummary class="summary" @review-codes="tab = 'codes'" />
        <ElTabs v-model="tab" class="card">
          <ElTabPane
            v-for="{ name, component } in data.analysis.data.tabs"
            :key="name"
            :name="name"
            :label="name"
            :disabled="!hasColumns"
          >
            <component :is="component" v-if="tab === name" />
          </ElTabPane>
          <ElTabPane name="codes" label="Missing codes" :disabled="!hasColumns">
            <CodeList v-if="tab === 'codes'" />
          </ElTabPane>
          <ElTabPane name="steps" label="Filters and steps"><StepLog v-if="tab === 'steps'" /></ElTabPane>
          <ElTabPane name="rows" label="First rows" :disabled="!hasColumns">
            <FirstRows v-if="tab === 'rows'" />
          </ElTabPane>
          <ElTabPane name="files" label="Files"><FileList v-if="tab === 'files'" /></ElTabPane>
        </ElTabs>
      </div>
    </template>
  </div>
</template>

<style scoped>
/* The summary stands beside the lists, so that a tick never moves the row under the pointer. */
.guide {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 280px;
  grid-template-areas: 'tabs summary';
  align-items: start;
  gap: 16px;
}
.summary {
  grid-area: summary;
}
.el-tabs {
  grid-area: tabs;
  gap: 0;
  padding-top: 6px;
}
.el-tabs :deep(.el-tabs__item) {
  padding: 0 12px;
}
.el-tabs :deep(.el-tabs__content) {
  overflow: visible;
}
@media (max-width: 1100px) {
  .guide {
    grid-template-columns: minmax(0, 1fr);
    grid-template-areas: 'summary' 'tabs';
  }
}
</style>
