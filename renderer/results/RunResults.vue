<script setup lang="ts">
import { ElTabPane, ElTabs } from 'element-plus'
import { computed, onUnmounted, ref } from 'vue'
import { resultsViewOf } from '../core/analysis'
import { provideResults } from '../stores/results-context'
import type { NamedRun } from '../stores/runs'
import EffectDialog from './EffectDialog.vue'
import { useSensitivity } from '../stores/sensitivity'
import RunAlerts from './RunAlerts.vue'

const { run } = defineProps<{ run: NamedRun }>()

const report = computed(() => run.report)
const tabs = computed(() =>
  resultsViewOf(run.report.result).tabs.filter(({ suits }) => suits?.(run.report.result) ?? true),
)
const tab = ref(0)
const effect = ref(0)
const showingEffect = ref(false)
onUnmounted(useSensitivity().cancel)
provideResults({
  dataName: () => run.dataName,
  showEffect: (chosen) => {
    effect.value = chosen
    showingEffect.value = true
  },
})
</script>

<template>
  <div class="stack">
    <RunAlerts :result="report.result" :unconverged="report.result.warnings[0]" />
    <ElTabs v-model="tab">
      <ElTabPane v-for="({ name, component }, at) in tabs" :key="name" :name="at" :label="name">
        <div v-if="at === tab" class="stack">
          <component :is="component" :report="report" />
        </div>
      </ElTabPane>
    </ElTabs>
    <EffectDialog v-model="showingEffect" :report="report" :effect="effect" />
  </div>
</template>

<style scoped>
.el-tabs :deep(.el-tabs__item) {
  padding-inline: 13px;
}
.el-tabs :deep(.el-tabs__header) {
  margin-bottom: 12px;
}
</style>
