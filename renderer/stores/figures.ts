import { defineStore } from 'pinia'
import { computed, markRaw, shallowRef } from 'vue'
import { colouringOf } from '../../engine/drawing/colouring'
import { layoutFor, runPlaces } from '../../engine/drawing/graph'
import type { Look } from '../../engine/drawing/sheet'
import { keptPlaces, withoutPlaces, withPlaces } from '../../engine/drawing/layout/arrangements'
import type { Point } from '../../engine/drawing/layout/geometry'
import { graphOf } from '../../engine/report/figures/graph-of'
import { nodesOf } from '../../engine/report/subject'
import type { RunReport } from '../../engine/report/run-report'
import { defaultFigureSettings, type FigureSettings, type LayoutKind } from '../../engine/drawing/settings'
import { paletteFor } from '../../engine/drawing/style'
import { useTheme } from './theme'

/** How the figures of all runs are drawn. */
export const useFigures = defineStore('figures', () => {
  const theme = useTheme()
  /** Replaced whole by each change, so that it can be saved and undone. */
  const state = shallowRef(defaultFigureSettings())
  /** What a drag or a slider shows while it is still held. */
  const draft = shallowRef<Partial<FigureSettings>>({})
  const current = computed(() => ({ ...state.value, ...draft.value }))
  /** Each key is tracked alone, so that a drag redraws no figure but those that read the places. Setting one is a `change`. */
  const settings = markRaw({} as FigureSettings)
  for (const key of Object.keys(state.value) as (keyof FigureSettings)[]) {
    const setting = computed(() => current.value[key])
    Object.defineProperty(settings, key, {
      enumerable: true,
      get: () => setting.value,
      set: (value) => change({ [key]: value }),
    })
  }
  const look = computed((): Look => ({ settings, palette: paletteFor(theme.dark, settings.greyscale) }))
  /** Exports are on white in either theme. */
  const printLook = computed((): Look => ({ settings, palette: paletteFor(false, settings.greyscale) }))

  function preview(changes: Partial<FigureSettings>): void {
    draft.value = changes
  }

  /** Also keeps what is being previewed. */
  function change(changes: Partial<FigureSettings> = {}): void {
    const changed = { ...current.value, ...changes }
    draft.value = {}
    if (JSON.stringify(changed) !== JSON.stringify(state.value)) state.value = changed
  }

  const layoutOf = (report: RunReport): LayoutKind =>
    layoutFor(colouringOf(graphOf(report), state.value).nodes, state.value)

  function previewPlaces(report: RunReport, places: Point[]): void {
    const layout = layoutOf(report)
    preview({ arrangements: withPlaces(state.value.arrangements, layout, nodesOf(report.result), places) })
  }

  /** Keeps a new run's layout for later runs, unless its items have one already. */
  function adopt(report: RunReport): void {
    const { arrangements } = state.value
    const places = keptPlaces(arrangements, 'force', nodesOf(report.result), report.places)
    change({ arrangements: withPlaces(arrangements, 'force', nodesOf(report.result), places) })
  }

  /** Forgets all dragging. The force layout becomes that of this run, in its present colours. */
  function arrangeAfresh(report: RunReport): void {
    const { arrangements } = state.value
    const layout = layoutOf(report)
    change({
      arrangements:
        layout === 'force'
          ? withPlaces(arrangements, layout, nodesOf(report.result), runPlaces(graphOf(report), state.value))
          : withoutPlaces(arrangements, layout, nodesOf(report.result)),
    })
  }

  return { state, settings, look, printLook, preview, change, previewPlaces, adopt, arrangeAfresh }
})
