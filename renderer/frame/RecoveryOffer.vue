<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus'
import { useProject } from '../stores/project'

const project = useProject()
</script>

<template>
  <main>
    <section class="card">
      <h1>Recover your work?</h1>
      <p>
        Edgewise closed before your last changes were saved. It kept them: the data, the settings and the results. A run
        that was under way goes on from where it had come to.
      </p>
      <ElAlert v-if="project.error" type="error" show-icon :closable="false" :title="project.error" />
      <div class="row">
        <ElButton type="primary" autofocus :loading="!!project.busy" @click="project.recover">Recover</ElButton>
        <ElButton :disabled="!!project.busy" @click="project.discardRecovery">Discard the changes</ElButton>
      </div>
    </section>
  </main>
</template>

<style scoped>
main {
  display: grid;
  place-items: center;
  height: 100vh;
}
.card {
  max-width: 520px;
  padding: 28px;
}
</style>
