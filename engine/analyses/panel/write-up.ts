// The panel's own part of the Results, of the answer and of the verdict on trust.
import type { Summary } from '../../posterior/posterior'
import { formatInterval, formatNumber, formatPercent } from '../../results/format'
import { shortNames } from '../../results/nodes'
import { sectionOf, see, type Mentions, type Section, type Sentence, type TrustCheck } from '../../results/write-up'
import { counted, listed } from '../../words'
import { covariateName } from './covariates'
import { describeEqualLags, describeImproper, describeIndices } from './fit/words'
import type { PanelResult } from './result'
import { hasWithin, shownAs } from './shown'
import { hasIntercepts, isByWave } from './variant'

/** Up to this many estimates of a kind are all given, and more by their range. */
const MOST_GIVEN = 4
/** The usual bounds of acceptable fit. They are conventions, and no tests. */
const ACCEPTABLE = { cfi: 0.9, rmsea: 0.08, srmr: 0.08 }

const estimate = (summary: Summary): string => `${formatNumber(summary.mean)}, 95% CrI ${formatInterval(summary)}`

/** "0.30 for sleep and 0.25 for mood", or "between 0.10 and 0.40" */
function each(rows: [name: string, value: number][], format: (value: number) => string = formatNumber): string {
  const values = rows.map(([, value]) => value)
  if (rows.length <= MOST_GIVEN && new Set(rows.map(([name]) => name)).size === rows.length)
    return listed(rows.map(([name, value]) => `${format(value)} for ${name}`))
  return `between ${format(Math.min(...values))} and ${format(Math.max(...values))}`
}

export function panelSections(result: PanelResult, { table }: Mentions): Section[] {
  const { spec, variables, betweenShares, covariances, rSquared, covariateEffects, fit, equalLags } = result
  const names = shortNames(variables)
  const short = (name: string): string => names[variables.findIndex((variable) => variable.name === name)]
  const shares = (rows: PanelResult['betweenShares']): string =>
    each(
      rows.map(({ variable, mean }) => [short(variable), mean]),
      formatPercent,
    )
  const correlated = (what: string, matrix: keyof typeof covariances): Sentence => {
    const pairs = covariances[matrix].flatMap(({ first, second, correlation }) =>
      correlation ? [{ name: `${short(first)} with ${short(second)}`, correlation }] : [],
    )
    if (pairs.length === 0) return false
    const found =
      pairs.length === 1
        ? estimate(pairs[0].correlation)
        : each(pairs.map(({ name, correlation }) => [name, correlation.mean]))
    return `The ${what} correlated ${found}${see(table(`covariances-${matrix}`))}.`
  }
  const lagged = result.autoregressions.map((own): [string, number] => [short(own.from), shownAs(result, own).mean])
  const structure = [
    `The autoregressions were ${each(lagged)}${see(table(hasWithin(result) ? 'autoregressions-within' : 'autoregressions'))}.`,
    rSquared &&
      `The share of the ${hasIntercepts(spec) ? 'within-person ' : ''}variance that the wave before explained was ${shares(rSquared)}${see(table('r-squared'))}.`,
    correlated('residuals', 'innovation'),
    betweenShares.length > 0 &&
      `The share of the variance that lay between participants was ${shares(betweenShares)}${see(table('between-shares'))}.`,
    correlated('random intercepts', 'between'),
  ]
  const clear = (covariateEffects ?? [])
    .filter(({ lower, upper }) => lower > 0 || upper < 0)
    .map((effect) => `${covariateName({ ...effect, column: effect.from })} → ${short(effect.to)} (${estimate(effect)})`)
  const covariates =
    covariateEffects &&
    `Of the ${counted(covariateEffects.length, 'standardised effect')} of the covariates${see(table('covariate-effects'))}, the 95% CrI ` +
      `excluded zero for ${clear.length === 0 ? 'none' : clear.length > MOST_GIVEN ? clear.length : listed(clear)}.`
  return [
    ...sectionOf('Other Parameters of the Model', [structure, [covariates]]),
    ...sectionOf('Fit Indices', [
      [
        fit && describeIndices(fit),
        fit && fit.improper.length > 0 && `The solution was improper: ${listed(fit.improper, 4)}.`,
        table('fit-indices') && `${table('fit-indices')} gives the fit of each variant of the model.`,
        equalLags && describeEqualLags(equalLags, 'past'),
      ],
    ]),
  ]
}

/** A finding calls for care if there is something to do about it. */
function checkOf(topic: string, finding: string, advice?: string): TrustCheck {
  return advice ? { topic, standing: 'caution', finding, advice } : { topic, standing: 'good', finding }
}

export function panelTrust({ spec, fit, equalLags }: PanelResult): TrustCheck[] {
  const checks: TrustCheck[] = []
  if (!hasIntercepts(spec)) {
    const advice =
      'Do not read the effects as change within participants. With three waves or more, add random intercepts.'
    checks.push(checkOf('Stable differences', 'The model has no random intercepts to set them aside.', advice))
  }
  if (equalLags && !isByWave(spec)) {
    const advice = 'Run the analysis again with effects that differ by wave, and compare.'
    checks.push(checkOf('Equal lags', describeEqualLags(equalLags), equalLags.tenable ? undefined : advice))
  }
  if (!fit || fit.df === 0) return checks
  const isAcceptable = fit.cfi >= ACCEPTABLE.cfi && fit.rmsea <= ACCEPTABLE.rmsea && fit.srmr <= ACCEPTABLE.srmr
  const advice =
    describeImproper(fit) ??
    (isAcceptable
      ? undefined
      : `That misses a usual bound (CFI of ${ACCEPTABLE.cfi} or more, RMSEA of ${ACCEPTABLE.rmsea} or less, SRMR of ${ACCEPTABLE.srmr} or less). Compare the variants of the model, and report the misfit.`)
  return [...checks, checkOf('Fit indices', describeIndices(fit), advice)]
}
