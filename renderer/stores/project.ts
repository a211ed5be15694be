import { ElMessage } from 'element-plus'
import { defineStore } from 'pinia'
import { computed, nextTick, ref, shallowRef, watch, watchEffect } from 'vue'
import type { Edits, OpenedProject, ProjectStatus, RecentProject, Saving } from '../../engine/workspace/project-calls'
import { describeError } from '../../engine/input-error'
import { figureSettingsSchema } from '../../engine/drawing/settings'
import { listed } from '../../engine/words'
import { callHost, onHostEvent } from '../core/host'
import { readProjectFile } from '../web/files'
import { useFigures } from './figures'
import { useData } from './data'
import { useHistory } from './history'
import { usePlan } from './plan'
import { useRun } from './run'
import { useRuns } from './runs'
import { useSettings } from './settings'
import { SCREENS, useSteps } from './steps'

/** The project as a whole: it opens one into the other stores, and tells the host of every change in them. */
export const useProject = defineStore('project', () => {
  const data = useData()
  const settings = useSettings()
  const figures = useFigures()
  const steps = useSteps()
  const runs = useRuns()
  const run = useRun()
  const plan = usePlan()
  const history = useHistory()

  const status = shallowRef<ProjectStatus>({ unsaved: false })
  const recent = shallowRef<RecentProject[]>([])
  const busy = ref<'Opening' | 'Saving'>()
  const error = ref<string>()
  const offersRecovery = ref(false)
  /** Counts the projects that were opened, so that no screen keeps anything of the last one. */
  const opened = ref(0)
  const loading = ref(true)
  let hasHanded = true

  const name = computed(() => status.value.name?.replace(/\.[^.]*$/, '') ?? 'Untitled')
  const hasAnalysis = computed(() => data.table !== undefined || runs.list.length > 0 || run.unfinished)
  const isEmpty = computed(() => !hasAnalysis.value && !plan.outlook)
  watchEffect(() => {
    document.title = isEmpty.value ? 'Edgewise' : `${status.value.unsaved ? '• ' : ''}${name.value} – Edgewise`
  })

  const content = computed(() => ({ table: data.table, choices: JSON.stringify([history.choices, plan.snapshot]) }))
  const saved = shallowRef(content.value)
  const edits = computed((): Edits => {
    const view = {
      step: steps.current,
      settings: settings.snapshot,
      data: data.snapshot,
      figures: figures.state,
      plan: plan.snapshot,
      shownRun: runs.shown?.id,
      comparedRun: runs.compared?.id,
      runsOnEarlierData: runs.onEarlierData,
    }
    const edited = content.value.table !== saved.value.table || content.value.choices !== saved.value.choices
    return JSON.parse(JSON.stringify({ view, ...runs.edits, edited }))
  })
  watch([edits, loading], () => loading.value || callHost('noteEdits', edits.value))
  /** The runs on files that have been replaced. Undo may bring those files back. */
  const runsOn = new Map<number | undefined, string[]>()
  watch(
    () => data.table?.opening,
    (now, before) => {
      if (loading.value) return
      const ids = [...new Set([...runs.all, ...(run.heading ? [run.heading] : [])].map(({ id }) => id))]
      runsOn.set(
        before,
        ids.filter((id) => !runs.onEarlierData.includes(id)),
      )
      runs.onEarlierData = ids.filter((id) => !runsOn.get(now)?.includes(id))
      if (!run.unfinished) run.load()
    },
  )

  /** A part that cannot be restored gets its defaults, and the user is told. The rest of the project still opens. */
  async function show({ table, dataError, runs: listing, unfinished, view }: OpenedProject): Promise<void> {
    const lost: string[] = []
    const restore = async (what: string, stored: unknown, apply: (stored: unknown) => unknown): Promise<void> => {
      try {
        await apply(stored)
      } catch {
        lost.push(what)
        await apply(undefined)
      }
    }
    loading.value = true
    try {
      // The command saves no view, and the last run's spec stands in for it.
      const spec = listing.at(-1)?.spec
      runs.load(listing, view)
      run.load(unfinished)
      await restore(
        'figure settings',
        view?.figures,
        (stored) => (figures.state = figureSettingsSchema.parse(stored ?? {})),
      )
      await restore('analysis settings', view?.settings, settings.restore)
      await restore('sample-size plan', view?.plan, plan.load)
      if (!view && spec) settings.adopt(spec)
      await restore('import steps', view?.data, (stored) => data.load(table, stored, spec))
      steps.current = SCREENS.find((step) => step === view?.step) ?? (spec ? 'Results' : 'Data')
      opened.value++
      await nextTick()
    } finally {
      saved.value = content.value
      history.clear()
      loading.value = false
    }
    if (lost.length > 0)
      error.value = `The project's ${listed(lost)} could not be read. Check them before you run again.`
    if (dataError) error.value = `The project's results are here, but its data could not be read. ${dataError}`
  }

  /** One thing at a time. A file that the system hands over meanwhile waits its turn. */
  async function perform(what: NonNullable<typeof busy.value>, work: () => Promise<void>): Promise<void> {
    if (busy.value) return
    busy.value = what
    try {
      await work()
    } catch (failure) {
      error.value = describeError(failure)
    }
    busy.value = undefined
    await openHanded()
  }

  function open(call: () => Promise<OpenedProject | null>): Promise<void> {
    return perform('Opening', async () => {
      const project = await call()
      if (!project) return
      error.value = undefined
      await show(project)
    })
  }

  async function openHanded(): Promise<void> {
    if (!hasHanded || busy.value || offersRecovery.value) return
    hasHanded = false
    await open(() => callHost('openHanded', undefined))
  }

  function begin(): Promise<void> {
    return perform('Opening', async () => {
      const { project, canRecover } = await callHost('begin', undefined)
      offersRecovery.value = canRecover
      await show(project)
      if (project.wasRunning) void run.resume()
    })
  }

  function recover(): Promise<void> {
    return perform('Opening', async () => {
      const project = await callHost('recover', undefined)
      offersRecovery.value = false
      await show(project)
      if (project.wasRunning) void run.resume()
    })
  }

  function discardRecovery(): Promise<void> {
    return perform('Opening', async () => {
      await callHost('discardRecovery', undefined)
      offersRecovery.value = false
      error.value = undefined
    })
  }

  function save(how: Saving): Promise<void> {
    return perform('Saving', async () => {
      // A number that is still being typed belongs in the file.
      const { activeElement } = document
      if (activeElement instanceof HTMLInputElement && ['text', 'number'].includes(activeElement.type)) {
        activeElement.dispatchEvent(new Event('change'))
        await nextTick()
      }
      const saving = content.value
      const file = await callHost('saveProject', how)
      if (file === null) return
      error.value = undefined
      if (how === 'save-without-data')
        ElMessage.success(`Saved ${file}, with the results and no participant's responses.`)
      else saved.value = saving
    })
  }

  onHostEvent('projectStatus', (now) => (status.value = now))
  onHostEvent('recentProjects', (now) => (recent.value = now))
  onHostEvent('autosaveFailed', (cause) => (error.value = `Autosave failed, so save your work yourself. ${cause}`))
  onHostEvent('projectHanded', () => {
    hasHanded = true
    void openHanded()
  })

  return {
    status,
    name,
    isEmpty,
    hasAnalysis,
    recent,
    busy,
    error,
    offersRecovery,
    opened,
    begin,
    recover,
    discardRecovery,
    save,
    create: () => open(() => callHost('newProject', undefined)),
    choose: () => open(() => callHost('chooseProject', undefined)),
    openRecent: (location: string) => open(() => callHost('openRecent', location)),
    openDropped: (file: File) =>
      open(async () => callHost('openDroppedProject', { name: file.name, bytes: await readProjectFile(file) })),
  }
})
