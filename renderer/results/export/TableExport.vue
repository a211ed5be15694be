<script setup lang="ts">
import { apaTableHtml, tabSeparated } from '../../../engine/documents/apa-table'
import { tableCsv } from '../../../engine/report/export/csv'
import { textFile } from '../../../engine/documents/file'
import type { Table } from '../../../engine/documents/table'
import BusyButton from './BusyButton.vue'
import { inWorker } from './in-worker'
import { textParts, useExport } from './use-export'

/** The files hold the whole table, and a copy what is on screen. */
const { name, table, copied } = defineProps<{ name: string; table: Table; copied: Table }>()
const { busy, save, copy } = useExport()

const copyTable = (): Promise<void> => copy('table', () => textParts(tabSeparated(copied), apaTableHtml(copied, 1)))
const saveCsv = (): Promise<void> => save(`table-${name}.csv`, () => textFile(tableCsv(table)))
const saveWorkbook = (): Promise<void> =>
  save(`table-${name}.xlsx`, () => inWorker({ kind: 'workbook', tables: new Map([[name, table]]) }))
</script>

<template>
  <div class="row" role="group" :aria-label="`Export table: ${table.title}`">
    <BusyButton :busy="false" @click="copyTable">Copy for Word</BusyButton>
    <BusyButton :busy="false" @click="saveCsv">CSV</BusyButton>
    <BusyButton :busy="busy?.endsWith('.xlsx') ?? false" @click="saveWorkbook">Excel</BusyButton>
  </div>
</template>
