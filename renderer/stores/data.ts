import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { checkFileSize } from '../../engine/data/limits'
import type { ColumnOverview, TableOverview } from '../../engine/data/overview'
import { canBeItem } from '../../engine/data/profile'
import type { DataOptions } from '../../engine/data/schema'
import type { DataCheck } from '../../engine/host/data-calls'
import { InputError, describeError } from '../../engine/input-error'
import { quoted } from '../../engine/words'
import { callHost } from '../host'
import { useSteps } from './steps'

/** The open table, the choice of items, and what the engine makes of that choice. */
export const useData = defineStore('data', () => {
  const table = shallowRef<TableOverview>()
  const isExample = ref(false)
  const opening = ref(false)
  const openError = ref<string>()
  const chosen = ref(new Set<string>())
  /** The columns whose numbers off the scale the user has called answers. */
  const keepsOffScale = ref(new Set<string>())
  const check = shallowRef<DataCheck>()
  const problem = ref<string>()

  const items = computed(() => table.value?.columns.filter(({ name }) => chosen.value.has(name)) ?? [])
  const options = computed((): Partial<DataOptions> => {
    const missingCodes = items.value
      .filter(({ suspects }) => suspects.length > 0)
      .map(({ name, suspects }) => [
        name,
        suspects.map(({ code }) => code).filter((code) => typeof code === 'string' || !keepsOffScale.value.has(name)),
      ])
    // With nothing to choose from, the engine's own choice explains what is wrong with the file.
    const hasChoice = (table.value?.columns.filter(canBeItem).length ?? 0) >= 2
    return {
      variables: hasChoice ? items.value.map(({ name }) => name) : undefined,
      missingCodes: Object.fromEntries(missingCodes),
    }
  })

  let checking = false
  /** One check at a time: a change during it is checked next, so that clicks never pile up. */
  async function recheck(): Promise<void> {
    if (checking) return
    checking = true
    const asked = options.value
    try {
      check.value = await callHost('check', asked)
      problem.value = undefined
    } catch (error) {
      check.value = undefined
      problem.value = describeError(error)
    }
    checking = false
    if (asked !== options.value) await recheck()
  }

  async function open(read: () => Promise<TableOverview | null>, example = false): Promise<void> {
    if (opening.value) return
    opening.value = true
    try {
      const opened = await read()
      if (!opened) return
      table.value = opened
      isExample.value = example
      chosen.value = new Set(opened.columns.filter(({ kind }) => kind === 'ordinal').map(({ name }) => name))
      keepsOffScale.value = new Set()
      openError.value = check.value = problem.value = undefined
      useSteps().current = 'Data'
      await recheck()
    } catch (error) {
      openError.value = describeError(error)
    } finally {
      opening.value = false
    }
  }

  function choose(columns: ColumnOverview[], isItem: boolean): void {
    for (const { name } of columns.filter(canBeItem)) chosen.value[isItem ? 'add' : 'delete'](name)
    void recheck()
  }

  function treatOffScaleAsMissing({ name }: ColumnOverview, missing: boolean): void {
    keepsOffScale.value[missing ? 'delete' : 'add'](name)
    void recheck()
  }

  return {
    table,
    isExample,
    opening,
    openError,
    chosen,
    keepsOffScale,
    items,
    options,
    check,
    problem,
    choose,
    treatOffScaleAsMissing,
    chooseFile: () => open(() => callHost('chooseFile', undefined)),
    openExample: () => open(() => callHost('openExample', undefined), true),
    openDropped: (files: File[]) => open(() => readDropped(files)),
  }
})

async function readDropped(files: File[]): Promise<TableOverview> {
  if (files.length > 1) throw new InputError(`You dropped ${files.length} files. Drop one CSV file at a time.`)
  const [file] = files
  checkFileSize(file.name, file.size)
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(`Cannot read ${quoted(file.name)}: it is a folder, or not available. Drop a CSV file.`)
  })
  return callHost('openFile', { name: file.name, bytes: new Uint8Array(buffer) })
}
