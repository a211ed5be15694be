import { rescale, type Summary } from '../../posterior/posterior'
import type { EffectName, EffectResult } from '../../results/effect'
import type { NodeInfo } from '../../results/nodes'
import type { CommonResult, Fitted } from '../analysis'
import type { CovariateName } from './covariates'
import type { PanelDataset } from './dataset'
import { derive } from './derived'
import type { ModelFit } from './fit/model-fit'
import { COVARIANCE_NAMES, type CovarianceName } from './model/layout'
import { covariateScale, variableScales } from './model/scaling'
import type { PanelSpec } from './spec'
import { layoutOf, waveOf } from './variant'

/** A summary on the scale of the total standard deviations, with the same in the data's units. */
export interface TwoScales extends Summary {
  raw: Summary
}

/** With lags by wave: the number of the later wave, from 2. */
interface AtWave {
  wave?: number
}

export interface Lagged extends EffectName, TwoScales, AtWave {
  /** Standardised by the within-person standard deviations. The first release's results lack it. */
  within?: Summary
}

export interface CovarianceResult extends TwoScales, AtWave {
  first: string
  second: string
  /** Null for a variance. */
  correlation: Summary | null
}

export type ShareResult = { variable: string } & Summary & AtWave

/** From a covariate's column to a variable's random intercept. */
export type CovariateEffect = EffectName & TwoScales & Omit<CovariateName, 'column'>

export interface PanelVariable extends NodeInfo {
  /** The number by which it was divided at every wave. */
  scale: number
}

/** What a result holds for a panel alone. */
export interface PanelParts extends ModelFit {
  model: 'riclpm'
  effects: (EffectResult & Lagged)[]
  autoregressions: Lagged[]
  /** Each matrix's entries on and above the diagonal, by rows. Without random intercepts, `between` is empty. */
  covariances: Record<CovarianceName, CovarianceResult[]>
  /** The between-person variance over the mean total variance of the waves. It is the same on both scales. */
  betweenShares: ShareResult[]
  /** The share of the within-person variance that the wave before explains. */
  rSquared?: ShareResult[]
  covariates?: CovariateName[]
  covariateEffects?: CovariateEffect[]
  variables: PanelVariable[]
  waves: string[]
}

export type PanelResult = CommonResult<PanelSpec> & PanelParts

export function panelParts({ dataset, spec, posterior, effects, brief }: Fitted<PanelDataset, PanelSpec>): PanelParts {
  const { variables, waves, covariates = [] } = dataset
  const layout = layoutOf(dataset, spec)
  const scales = variableScales(dataset)
  const derived = brief ? undefined : derive(posterior.chains, layout, waves.length)
  const withRaw = <Part extends Summary>(part: Part, unit: number): Part & TwoScales => ({
    ...part,
    raw: rescale(part, unit),
  })
  const within = (at: number): Pick<Lagged, 'within'> | undefined => derived && { within: derived.within[at] }
  const bySetAndVariable = <Row>(row: (name: string, variable: number, set: number) => Row): Row[] =>
    Array.from({ length: layout.shape.lagSets }, (_, set) => variables.map((name, i) => row(name, i, set))).flat()
  const entries = (matrix: number, when: AtWave): CovarianceResult[] =>
    variables.flatMap((first, i) =>
      [...variables.entries()].slice(i).map(([j, second]) => ({
        first,
        second,
        ...when,
        ...withRaw(posterior.summary(layout.covariance(matrix, i, j)), scales[i] * scales[j]),
        correlation: i === j ? null : posterior.summary(layout.correlation(matrix, i, j)),
      })),
    )
  const [between, firstWave, innovation] = COVARIANCE_NAMES.map((wanted) =>
    layout.matrices.flatMap(({ name, set }, matrix) =>
      name === wanted ? entries(matrix, name === 'innovation' ? waveOf(spec, set) : {}) : [],
    ),
  )
  return {
    model: 'riclpm',
    effects: layout.effects.map(([from, to], at) => ({
      ...withRaw(effects[at], scales[to] / scales[from]),
      ...within(at),
    })),
    autoregressions: bySetAndVariable((name, i, set) => ({
      from: name,
      to: name,
      ...waveOf(spec, set),
      ...withRaw(posterior.summary(layout.lag(i, i, set)), 1),
      ...within(layout.lag(i, i, set)),
    })),
    covariances: { between, firstWave, innovation },
    betweenShares: (layout.shape.randomIntercepts ? variables : []).map((variable, i) => ({
      variable,
      ...posterior.summary(layout.share(i)),
    })),
    ...(derived && {
      rSquared: bySetAndVariable((variable, i, set) => ({
        variable,
        ...waveOf(spec, set),
        ...derived.explained[set * variables.length + i],
      })),
    }),
    ...(covariates.length > 0 && {
      covariates: covariates.map(({ values: _private, ...name }) => name),
      covariateEffects: covariates.flatMap(({ column, values, ...coding }, at) =>
        variables.map((to, i) => ({
          from: column,
          to,
          ...coding,
          ...withRaw(posterior.summary(layout.covariateEffect(at, i)), scales[i] / covariateScale(values)),
        })),
      ),
    }),
    variables: variables.map((name, i) => ({ name, ...dataset.variableInfo?.[i], scale: scales[i] })),
    waves,
  }
}
