<script setup lang="ts">
import { ElButton, ElMessage } from 'element-plus'
import { ref } from 'vue'
import { EXPORT_FORMATS, type ExportFormat } from '../../engine/host/export-calls'
import type { RunReport } from '../../engine/report/run-report'
import { describeError } from '../../engine/input-error'
import { callHost } from '../host'
import { exportOf } from './exports'

const { report, dataName } = defineProps<{ report: RunReport; dataName: string }>()
const saving = ref(false)

async function save(format: ExportFormat): Promise<void> {
  saving.value = true
  ElMessage.closeAll()
  try {
    const path = await callHost('exportFile', await exportOf(format, report, dataName))
    if (path) ElMessage.success(`Saved ${path}`)
  } catch (error) {
    ElMessage.error({ message: describeError(error), duration: 0, showClose: true })
  } finally {
    saving.value = false
  }
}
</script>

<template>
  <div class="row" role="group" aria-label="Export">
    <span class="hint">Export</span>
    <ElButton v-for="(title, format) in EXPORT_FORMATS" :key="format" :disabled="saving" @click="save(format)">
      {{ title }}
    </ElButton>
  </div>
</template>
