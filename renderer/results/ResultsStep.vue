<script setup lang="ts">
import { ElAlert, ElOption, ElSelect } from 'element-plus'
import { computed } from 'vue'
import ErrorGuard from '../components/ErrorGuard.vue'
import RunComparison from './RunComparison.vue'
import RunResults from './RunResults.vue'
import { useRuns } from '../stores/runs'
import { resultsNotice } from './notice'
import RunLonger from '../run/RunLonger.vue'

const runs = useRuns()

const others = computed(() => runs.list.filter(({ id }) => id !== runs.shown?.id))
const notice = computed(resultsNotice)
</script>

<template>
  <div v-if="runs.shown" class="stack">
    <header class="row">
      <h1>Results</h1>
      <span class="grow hint wide clipped">{{ runs.compared ? '' : `for ${runs.shown.dataName}` }}</span>
      <template v-if="others.length > 0">
        <ElSelect
          :model-value="runs.shown.id"
          aria-label="Run to show"
          :persistent="false"
          @change="runs.shownId = $event"
        >
          <ElOption v-for="{ id, name } in runs.list" :key="id" :value="id" :label="name" />
        </ElSelect>
        <span class="hint">compared with</span>
        <ElSelect
          :model-value="runs.compared?.id ?? ''"
          aria-label="Run to compare with"
          :empty-values="[undefined]"
          :persistent="false"
          @change="runs.comparedId = $event || undefined"
        >
          <ElOption value="" label="No other run" />
          <ElOption v-for="{ id, name } in others" :key="id" :value="id" :label="name" />
        </ElSelect>
      </template>
      <RunLonger :run="runs.shown" />
    </header>
    <ElAlert v-if="notice" v-bind="notice" show-icon :closable="false" />
    <ErrorGuard :key="`${runs.shown.id} ${runs.compared?.id}`">
      <RunComparison v-if="runs.compared" :first="runs.shown" :second="runs.compared" />
      <RunResults v-else :run="runs.shown" />
    </ErrorGuard>
  </div>
</template>

<style scoped>
.el-select {
  width: 170px;
}
</style>
