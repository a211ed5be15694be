<script setup lang="ts">
import { ElButton, ElInput, ElRadioButton, ElRadioGroup } from 'element-plus'
import { computed, ref, watch } from 'vue'
import type { TableOverview } from '../../engine/data/overview'
import PageButtons from '../components/PageButtons.vue'
import { usePages } from '../components/pages'
import { useData } from '../stores/data'
import ColumnList from './ColumnList.vue'
import FirstRows from './FirstRows.vue'

const { table } = defineProps<{ table: TableOverview }>()
const data = useData()
const view = ref('columns')
const search = ref('')
watch(
  () => table,
  () => (search.value = ''),
)
const found = computed(() =>
  table.columns.filter(({ name }) => name.toLowerCase().includes(search.value.toLowerCase())),
)
const { page, shown } = usePages(found)
</script>

<template>
  <section class="card">
    <div class="row">
      <ElRadioGroup v-model="view" class="grow" aria-label="View">
        <ElRadioButton value="columns">Columns</ElRadioButton>
        <ElRadioButton value="rows">First rows</ElRadioButton>
      </ElRadioGroup>
      <ElInput v-model="search" class="search" placeholder="Find a column" aria-label="Find a column" clearable />
      <ElButton @click="data.choose(found, true)">Choose {{ search ? 'these' : 'all' }}</ElButton>
      <ElButton @click="data.choose(found, false)">Clear {{ search ? 'these' : 'all' }}</ElButton>
    </div>
    <ColumnList v-if="view === 'columns'" :columns="shown" />
    <FirstRows v-else :columns="shown" />
    <PageButtons v-model="page" :total="found.length" />
  </section>
</template>

<style scoped>
.search {
  width: 180px;
}
</style>
