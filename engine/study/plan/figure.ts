import { addLegend, addNote, lineEntry } from '../../drawing/legend'
import { frameOn, Plot, roundAxis, X_AXIS_ROOM, type Axis } from '../../drawing/plot'
import { sheetFor, type Figure, type Look } from '../../drawing/sheet'
import { SMALL_FONT_SIZE, textWidth } from '../../drawing/text'
import type { Point } from '../../drawing/layout/geometry'
import { counted } from '../../words'
import { seriesStyle } from '../series-style'
import type { SizeChances } from './chances'
import { CHANCE_TITLES, formatChance, formatRange, USUAL_TARGET, type Outlook } from './outlook'
import { describeStudies } from './words'

const MAIN_HEIGHT = 190
const FALSE_HEIGHT = 64
const PANEL_GAP = 22
/** The false findings' axis reaches at least this, so that a tiny chance looks tiny. */
const LEAST_FALSE_PERCENT = 2

export function planFigure(outlook: Outlook, { settings, palette }: Look): Figure {
  const { plan, chances, trials, threshold } = outlook
  const sheet = sheetFor({ settings, palette })
  const frame = frameOn(sheet, MAIN_HEIGHT)
  const xAxis = sizeAxis(plan.sizes, frame.width)
  const percent = (tick: number): string => `${tick}%`
  const falseUppers = chances.map(({ falselyFound }) => 100 * (falselyFound?.upper ?? 0))
  const main = new Plot(
    sheet,
    frame,
    { ...xAxis, label: () => '' },
    { ...roundAxis([0, 100], 5, 'Chance of evidence'), label: percent },
  )
  const falseTop = frame.top + MAIN_HEIGHT + PANEL_GAP
  const lower = new Plot(
    sheet,
    { ...frame, top: falseTop, height: FALSE_HEIGHT },
    { ...xAxis, title: plan.dropout > 0 ? 'Participants, before dropout' : 'Participants' },
    { ...roundAxis([0, LEAST_FALSE_PERCENT, ...falseUppers], 2, 'False finding'), label: percent },
  )
  main.guide({ y: 100 * USUAL_TARGET }, { stroke: palette.faint, lineWidth: 0.8 })

  const series = [
    { name: 'found', plot: main, colour: palette.positive, shift: -2 },
    { name: 'ruledOut', plot: main, colour: palette.softInk, shift: 2 },
    { name: 'falselyFound', plot: lower, colour: palette.negative, shift: 0 },
  ] as const
  const entries = series.map(({ name, plot, colour, shift }, index) => {
    const { lineDash, mark } = seriesStyle(index, colour)
    const paint = { stroke: colour, lineWidth: 1.6, lineDash }
    // A small shift keeps the bars of two lines apart.
    const at = ({ persons }: SizeChances, share: number): Point => {
      const { x, y } = plot.at({ x: Math.log(persons), y: 100 * share })
      return { x: x + shift, y }
    }
    const known = chances.flatMap((size) => (size[name] ? [{ size, chance: size[name] }] : []))
    const centres = known.map(({ size, chance }) => at(size, chance.value))
    centres.slice(1).forEach((centre, before) => sheet.line(centres[before], centre, paint))
    known.forEach(({ size, chance }, point) => {
      sheet.line(at(size, chance.lower), at(size, chance.upper), { stroke: colour, lineWidth: 1.2 })
      const tip = `${CHANCE_TITLES[name]}\n${counted(size.persons, 'participant')}: ${formatChance(chance.value)} (${formatRange(chance)})`
      mark(sheet, centres[point], 4, tip)
    })
    const { text, sample } = lineEntry(sheet, CHANCE_TITLES[name], paint)
    return {
      text,
      sample: (centre: Point) => {
        sample(centre)
        mark(sheet, centre, 4)
      },
    }
  })

  sheet.bottom = falseTop + FALSE_HEIGHT + X_AXIS_ROOM
  addLegend(sheet, entries)
  const planned = plan.sizes.length * plan.replications
  if (trials.length < planned) addNote(sheet, `From ${trials.length} of the ${planned} planned simulations.`, true)
  return {
    ...sheet.finish(),
    title: 'Chance of evidence by sample size',
    caption:
      `From ${describeStudies(outlook)}. Evidence is an inclusion Bayes factor of at least ${threshold} for an effect, or of at ` +
      `most 1/${threshold} against it. Bars are 95% intervals of the simulation error, and the thin line marks ${formatChance(USUAL_TARGET)}.`,
  }
}

/** Logarithmic, with a label at each size that has room for one. */
function sizeAxis(sizes: number[], width: number): Axis {
  const ticks = sizes.map(Math.log)
  const room = 0.05 * (ticks[ticks.length - 1] - ticks[0]) || 1
  const [min, max] = [ticks[0] - room, ticks[ticks.length - 1] + room]
  let free = -Infinity
  const labels = sizes.map((size, at) => {
    const text = size.toLocaleString('en-US')
    const [x, half] = [(width * (ticks[at] - min)) / (max - min), textWidth(text, SMALL_FONT_SIZE) / 2 + 2]
    if (x - half < free) return ''
    free = x + half
    return text
  })
  return { min, max, ticks, label: (tick) => labels[ticks.indexOf(tick)] ?? '' }
}
