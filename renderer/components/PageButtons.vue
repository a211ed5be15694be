<script setup lang="ts">
import { ElPagination } from 'element-plus'
import { PAGE_SIZE } from './pages'

const { label = 'Pages' } = defineProps<{ total: number; label?: string }>()
const page = defineModel<number>({ required: true })
</script>

<template>
  <ElPagination
    v-model:current-page="page"
    :total="total"
    :page-size="PAGE_SIZE"
    layout="prev, pager, next, total"
    hide-on-single-page
    role="group"
    :aria-label="label"
  />
</template>
