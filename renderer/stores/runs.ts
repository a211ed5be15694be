import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { Edits } from '../../engine/workspace/project-calls'
import type { ListedRun } from '../../engine/workspace/run-calls'
import { decode, encode } from '../../engine/run/codec'
import type { View } from '../../engine/project/manifest'
import type { RunReport } from '../../engine/report/run-report'
import type { FitResult } from '../../engine/run/result'
import { callHost } from '../core/host'

export type NamedRun = Omit<ListedRun, 'report'> & { report: RunReport }

/** What the user has done to the list. A removed run is only hidden until the project is left, so it can come back. */
type ListEdits = Pick<Edits, 'runNames' | 'removedRuns'>

const decoded = (run: ListedRun): NamedRun => ({ ...run, report: decode(run.report) as RunReport })

/** The completed runs, the one that is shown, and the one that it is compared with. */
export const useRuns = defineStore('runs', () => {
  const all = shallowRef<NamedRun[]>([])
  const edits = shallowRef<ListEdits>({ runNames: {}, removedRuns: [] })
  const shownId = ref<string>()
  const comparedId = ref<string>()
  const onEarlierData = shallowRef<string[]>([])
  /** The results whose fit check is under way. A longer run has its shorter self's id, but another result. */
  const checking = shallowRef<FitResult[]>([])

  const list = computed(() => {
    const names = new Map(Object.entries(edits.value.runNames))
    return all.value
      .filter(({ id }) => !edits.value.removedRuns.includes(id))
      .map((run) => ({ ...run, name: names.get(run.id) ?? run.name }))
  })
  const find = (id?: string): NamedRun | undefined => list.value.find((run) => run.id === id)
  const shown = computed(() => find(shownId.value) ?? list.value.at(-1))
  const compared = computed(() => (comparedId.value === shown.value?.id ? undefined : find(comparedId.value)))
  const nextName = computed(() => {
    const numbers = list.value.map(({ name }) => Number(/^Run (\d{1,6})$/.exec(name)?.[1] ?? 0))
    return `Run ${Math.max(all.value.length, ...numbers) + 1}`
  })

  function load(runs: ListedRun[], view?: View): void {
    all.value = runs.map(decoded)
    edits.value = { runNames: {}, removedRuns: [] }
    shownId.value = view?.shownRun
    comparedId.value = view?.comparedRun
    onEarlierData.value = view?.runsOnEarlierData ?? []
    all.value.forEach(checkFit)
  }

  function put(run: NamedRun): void {
    const isNew = !all.value.some(({ id }) => id === run.id)
    all.value = isNew ? [...all.value, run] : all.value.map((old) => (old.id === run.id ? run : old))
  }

  /** `begunAs` is its id when it began. If that was a shorter run, the refits under other priors still hold. */
  function add(listed: ListedRun, begunAs = listed.id): NamedRun {
    const run = decoded(listed)
    const sensitivity = find(begunAs)?.report.sensitivity
    put(run)
    if (sensitivity) void replaceReport(run.id, { ...run.report, sensitivity })
    if (onEarlierData.value.includes(begunAs)) onEarlierData.value = [...onEarlierData.value, run.id]
    void checkFit(run)
    shownId.value = run.id
    comparedId.value = undefined
    return run
  }

  async function checkFit({ id, hasData, report: { result, fitCheck: present } }: NamedRun): Promise<void> {
    if (present || !hasData) return
    checking.value = [...checking.value, result]
    // If it fails, the results stand, and say that they have no fit check.
    const fitCheck = await callHost('checkFit', { id }).catch(() => undefined)
    const run = all.value.find(({ report }) => report.result === result)
    if (run && fitCheck) put({ ...run, report: { ...run.report, fitCheck } })
    checking.value = checking.value.filter((other) => other !== result)
  }

  function replaceReport(id: string, report: RunReport): Promise<void> {
    const run = all.value.find((run) => run.id === id)
    if (!run) return Promise.resolve()
    put({ ...run, report })
    return callHost('replaceReport', { id, report: encode(report) })
  }

  function rename(id: string, name: string): void {
    edits.value = { ...edits.value, runNames: { ...edits.value.runNames, [id]: name } }
  }

  function remove(id: string): void {
    edits.value = { ...edits.value, removedRuns: [...edits.value.removedRuns, id] }
  }

  return {
    all,
    edits,
    shownId,
    comparedId,
    onEarlierData,
    isChecking: ({ result }: RunReport) => checking.value.includes(result),
    list,
    shown,
    compared,
    nextName,
    find,
    load,
    add,
    replaceReport,
    rename,
    remove,
  }
})
