import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { DataView } from '../../engine/data/overview'
import type { Preparation } from '../../engine/data/schema'
import type { OpenedTable } from '../../engine/workspace/open-data'
import type { DataCheck } from '../../engine/workspace/tasks/data-tasks'
import type { ExampleName } from '../../engine/analyses/examples'
import { describeError } from '../../engine/input-error'
import { analysisOf } from '../core/analysis'
import { byName, nextChoice, parseChoices, optionsOf, preparationOf, type Choices, type Options } from '../core/choices'
import { carriedOver, choicesOfSpec, suggestChoices } from '../core/suggest'
import { callHost, onHostEvent } from '../core/host'
import { readDataFile } from '../web/files'
import { useSteps } from './steps'

/** The open files, the user's choices about them, and what the engine makes of those. */
export const useData = defineStore('data', () => {
  const table = shallowRef<OpenedTable>()
  /** Never changed in place, so that each one can serve as a snapshot. */
  const choices = shallowRef(parseChoices())
  const view = shallowRef<DataView>()
  const check = shallowRef<DataCheck>()
  const problem = ref<string>()
  const opening = ref(false)
  /** Of reading files, from 0 to 1. */
  const progress = ref<number>()
  /** Set while new files are read, which the user can cancel. */
  const reading = shallowRef<AbortController>()
  const openError = ref<string>()
  /** The choices for the files that were open before, while they can be applied to these. */
  const earlier = shallowRef<Choices>()
  /** The name of those files, if the user had made choices for them. */
  const setAside = ref<string>()

  const columns = computed(() => byName(view.value))
  const options = computed(() => optionsOf(choices.value, columns.value))
  const model = computed({
    get: () => choices.value.model,
    set: (model) => model !== choices.value.model && change({ model, missing: undefined }),
  })
  const analysis = computed(() => analysisOf(model.value).under?.(choices.value) ?? analysisOf(model.value))
  const note = computed(() => {
    if (problem.value) return 'Needs attention'
    return check.value && analysis.value.data.sizes(check.value).at(-1)
  })

  function showProgress(fraction: number): void {
    if (reading.value && progress.value === undefined) useSteps().current = 'Data'
    progress.value = fraction
  }
  onHostEvent('dataProgress', showProgress)

  /** The steps that `view` shows. */
  let viewed = ''
  let refreshing: Promise<void> | undefined

  /** One at a time: a change during it is taken next, so that clicks never pile up. */
  function refresh(): Promise<void> {
    return (refreshing ??= catchUp().finally(() => (refreshing = undefined)))
  }

  async function catchUp(): Promise<void> {
    const asked = { table: table.value, choices: choices.value }
    const isCurrent = (): boolean => asked.table === table.value && asked.choices === choices.value
    if (!asked.table) return
    try {
      const preparation = preparationOf(asked.choices)
      if (viewed !== JSON.stringify(preparation)) {
        const described = await callHost('describe', preparation)
        if (!isCurrent()) return await catchUp()
        show(described, preparation)
      }
      const obstacle = view.value?.problem ?? nextChoice(asked.choices)
      const checked = obstacle ? undefined : await callHost('check', options.value)
      if (isCurrent()) [check.value, problem.value] = [checked, obstacle]
    } catch (error) {
      if (isCurrent()) [check.value, problem.value] = [undefined, describeError(error)]
    }
    if (!isCurrent()) await catchUp()
  }

  function show(described: DataView, preparation: Preparation): void {
    view.value = described
    viewed = JSON.stringify(preparation)
    progress.value = undefined
  }

  function change(changes: Partial<Choices>): void {
    choices.value = { ...choices.value, ...changes }
    earlier.value = undefined
    void refresh()
  }

  /** Looks at the files first, and then takes them and the choices about them in one go. */
  async function start(
    opened: OpenedTable,
    preparation: Preparation,
    choose: (view: DataView) => Choices,
  ): Promise<void> {
    const described = await callHost('describe', preparation)
    const chosen = choose(described)
    table.value = opened
    choices.value = chosen
    show(described, preparation)
    check.value = problem.value = earlier.value = setAside.value = openError.value = undefined
    await refresh()
  }

  async function whileOpening(action: () => Promise<void>): Promise<void> {
    if (opening.value) return
    opening.value = true
    try {
      await action()
    } catch (error) {
      openError.value = describeError(error)
    } finally {
      opening.value = false
      progress.value = undefined
    }
  }

  const changesSpec = (other: Choices): boolean =>
    JSON.stringify(optionsOf(other, columns.value)) !== JSON.stringify(options.value)

  const open = (read: (signal: AbortSignal) => Promise<OpenedTable | null>): Promise<void> =>
    whileOpening(async () => {
      reading.value = new AbortController()
      const opened = await read(reading.value.signal).finally(() => (reading.value = undefined))
      if (!opened) return
      const [before, beforeName] = [choices.value, table.value?.fileName]
      const wasEdited = view.value !== undefined && changesSpec(suggestChoices(view.value))
      useSteps().current = 'Data'
      await start(opened, preparationOf({}), suggestChoices)
      if (wasEdited) setAside.value = beforeName
      const carried = wasEdited && view.value && carriedOver(before, opened, view.value)
      earlier.value = carried && changesSpec(carried) ? carried : undefined
    })

  const openDropped = (dropped: File[]): Promise<void> =>
    open(async (signal) => {
      showProgress(0)
      const files = await Promise.all(dropped.map(readDataFile))
      return signal.aborted ? null : callHost('openFiles', files)
    })

  function cancelOpen(): Promise<void> {
    reading.value?.abort()
    return callHost('cancelOpen', undefined)
  }

  /** Another sheet or identifier makes other columns, so the other choices start anew. */
  const changeSource = (changes: Pick<Choices, 'sheet' | 'join'>): Promise<void> =>
    whileOpening(async () => {
      const source = { sheet: choices.value.sheet, ...changes }
      if (table.value)
        await start(table.value, { ...source, missingCodes: {} }, (view) => ({ ...suggestChoices(view), ...source }))
    })

  /** Takes a project's files and choices. A project that the command saved has only a spec. */
  async function load(opened: OpenedTable | undefined, snapshot: unknown, spec?: Options): Promise<void> {
    const stored = snapshot === undefined ? undefined : parseChoices(snapshot)
    if (opened) {
      const preparation = preparationOf(stored ?? spec ?? {})
      return start(opened, preparation, (view) => stored ?? (spec ? choicesOfSpec(spec, view) : suggestChoices(view)))
    }
    table.value = view.value = check.value = problem.value = earlier.value = openError.value = undefined
    choices.value = stored ?? parseChoices({ model: spec?.model })
  }

  function restore(snapshot: unknown): Promise<void> {
    choices.value = parseChoices(snapshot)
    return refresh()
  }

  /** Brings back files that were open before, with the choices about them. */
  const reopen = (opened: OpenedTable, snapshot: Choices): Promise<void> =>
    whileOpening(async () => {
      await callHost('reopen', opened.opening)
      await start(opened, preparationOf(snapshot), () => parseChoices(snapshot))
    })

  return {
    table,
    name: computed(() => table.value?.fileName ?? ''),
    choices,
    snapshot: computed(() => JSON.parse(JSON.stringify(parseChoices(choices.value))) as Choices),
    model,
    analysis,
    view,
    columns,
    options,
    check,
    problem,
    note,
    opening,
    progress,
    openError,
    earlier,
    setAside,
    change,
    changeSource,
    load,
    restore,
    reopen,
    chooseFile: () => open(() => callHost('chooseFile', undefined)),
    addFiles: () => open(() => callHost('addFiles', undefined)),
    removeFile: (index: number) => open(() => callHost('removeFile', index)),
    openExample: (name: ExampleName) => open(() => callHost('openExample', name)),
    openDropped,
    canCancel: computed(() => reading.value !== undefined),
    cancelOpen,
  }
})
