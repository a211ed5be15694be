<script setup lang="ts">
import { ElPagination } from 'element-plus'
import { PAGE_SIZE } from './pages'

defineProps<{ total: number }>()
const page = defineModel<number>({ required: true })
</script>

<template>
  <ElPagination
    v-model:current-page="page"
    :total="total"
    :page-size="PAGE_SIZE"
    layout="prev, pager, next, total"
    hide-on-single-page
  />
</template>
