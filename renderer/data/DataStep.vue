<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus'
import { counted } from '../../engine/words'
import NoteList from '../components/NoteList.vue'
import { useData } from '../stores/data'
import ColumnChooser from './ColumnChooser.vue'
import WelcomeScreen from './WelcomeScreen.vue'

const data = useData()
</script>

<template>
  <WelcomeScreen v-if="!data.table" />
  <div v-else class="stack">
    <header class="row">
      <div class="grow">
        <h1>Choose the items</h1>
        <p class="hint">
          {{ data.table.fileName }}: {{ counted(data.table.rows, 'row') }},
          {{ counted(data.table.columns.length, 'column') }}.
          <template v-if="data.isExample">These data are simulated, and say nothing about real people.</template>
        </p>
      </div>
      <ElButton :loading="data.opening" @click="data.chooseFile">Open another file…</ElButton>
    </header>
    <ElAlert v-if="data.problem" type="error" show-icon :closable="false" :title="data.problem" />
    <ElAlert
      v-else
      :type="data.check ? 'success' : 'info'"
      show-icon
      :closable="false"
      :title="
        data.check
          ? `Ready to run: ${counted(data.items.length, 'item')} and ${counted(data.check.persons, 'person')}.`
          : 'Checking the items…'
      "
    />
    <NoteList :notes="data.check?.warnings ?? []" />
    <ColumnChooser :table="data.table" />
  </div>
</template>
