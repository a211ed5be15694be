<script setup lang="ts">
import { ElButton } from 'element-plus'
import { useData } from '../stores/data'

const data = useData()
</script>

<template>
  <div class="stack">
    <h1>Find out which associations in your survey are real</h1>
    <p class="hint">
      Edgewise draws the network of your items, and weighs the evidence for and against each of its edges. Your data
      stay on this computer.
    </p>
    <section class="card target">
      <h2>Drop a CSV file here</h2>
      <p class="hint">One row for each person, one column for each item, and the answers as whole numbers.</p>
      <ElButton type="primary" size="large" :loading="data.opening" @click="data.chooseFile">Open a file…</ElButton>
    </section>
    <section class="card">
      <div class="row">
        <div class="grow">
          <h2>No data at hand?</h2>
          <p class="hint">Try a simulated survey of ten items on well-being.</p>
        </div>
        <ElButton :disabled="data.opening" @click="data.openExample">Open the simulated example</ElButton>
      </div>
    </section>
  </div>
</template>

<style scoped>
.target {
  align-items: center;
  margin-top: 12px;
  padding: 96px 20px;
  border: 2px dashed var(--el-color-primary-light-5);
}
</style>
