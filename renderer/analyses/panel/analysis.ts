import { populationsFrom } from '../../../engine/study/plan/from-fit'
import { panelSimulation, type PanelRecipe } from '../../../engine/analyses/panel/simulation'
import type { PanelResult } from '../../../engine/analyses/panel/result'
import {
  FEWEST_WAVES_WITH_INTERCEPTS,
  hasIntercepts,
  isByWave,
  variantName,
  type Variant,
} from '../../../engine/analyses/panel/variant'
import { counted } from '../../../engine/words'
import type { Analysis } from '../../core/analysis'
import ColumnTable from '../../data/columns/ColumnTable.vue'
import { keepEveryone, LISTWISE } from '../../model/words'
import { preset } from '../../prior/presets'
import { tabsWith } from '../../results/tabs/tabs'
import { useData } from '../../stores/data'
import { panelChoices } from './choices'
import PanelEstimates from './PanelEstimates.vue'
import PanelFit from './PanelFit.vue'
import PanelOptions from './PanelOptions.vue'
import PanelReport from './PanelReport.vue'
import PanelPlan from './PanelPlan.vue'
import PanelSummary from './PanelSummary.vue'
import { variantAssumptions } from './variant'
import WaveMapping from './waves/WaveMapping.vue'

export const panel: Analysis = {
  name: 'riclpm',
  words: { effect: 'effect', node: 'variable', sketch: 'A sketch of the cross-lagged paths' },
  directed: true,
  choices: panelChoices,
  data: {
    title: 'Panel over waves',
    heading: 'Choose the variables and waves',
    example: { name: 'panel', button: 'Open the simulated panel' },
    tabs: [
      { name: 'Waves', component: WaveMapping },
      { name: 'Columns', component: ColumnTable },
    ],
    sizes: ({ nodes, waves = 0 }) => [counted(nodes.length, 'variable'), counted(waves, 'wave')],
  },
  model: {
    title: 'Cross-lagged panel',
    hint: 'When a participant is higher than usual on one variable, what changes at the next wave? (Random-intercept cross-lagged panel model)',
    describe: ({ nodes, effects, waves = 0 }) =>
      `${counted(nodes.length, 'variable')} have ${counted(effects, 'possible cross-lagged effect')}, judged on ${counted(waves, 'wave')}`,
    missing: [keepEveryone(' (full-information likelihood)'), LISTWISE],
    assumptions: () => [
      ...variantAssumptions(useData().options),
      [
        'Scores are continuous',
        'Each variable is roughly normal, and means the same at each wave. Scale scores suit that better than single items.',
      ],
      [
        'Prediction is not causation',
        'Something left out that changes over time and affects two variables can look like an effect.',
      ],
    ],
    options: PanelOptions,
  },
  prior: {
    unit: 'Its size is a standardised regression coefficient, from one wave to the next.',
    presets: [
      preset('riclpm', { preset: 'riclpm-independent' }, 'Few effects', 'One in five, each judged alone.'),
      preset('riclpm', { preset: 'riclpm-dependent' }, 'Few, similar effects', 'They tend to share their sign.'),
      preset(
        'riclpm',
        { inclusion: { type: 'bernoulli', probability: 0.5 } },
        'Open-minded',
        'Each effect is as likely there as not.',
      ),
      preset('riclpm', { slab: { type: 'normal', sd: 0.1 } }, 'Few, small effects', 'Most are smaller than 0.12.'),
    ],
  },
  plan: {
    title: 'A panel',
    hint: 'The same variables at several waves.',
    dropout: 'Lost at each later wave.',
    recipe: panelSimulation.recipeSchema,
    settings: PanelPlan,
    variant({ variants, recipes, overrides }, result) {
      const waves = result
        ? (overrides.waves ?? (result as PanelResult).waves.length)
        : (recipes.riclpm as PanelRecipe).waves
      const { lags, randomIntercepts }: Variant = result?.spec ?? variants.riclpm ?? {}
      if (waves < FEWEST_WAVES_WITH_INTERCEPTS) return { randomIntercepts: false }
      return { ...(lags === 'by-wave' && { lags }), ...(randomIntercepts === false && { randomIntercepts }) }
    },
    populations: (report, { waves }) =>
      populationsFrom(report, waves ?? (report.result.model === 'riclpm' ? report.result.waves.length : 0)),
  },
  results: {
    tabs: tabsWith({ summary: PanelSummary, estimates: PanelEstimates, fit: PanelFit, report: PanelReport }),
    mainFigure: 'path-diagram',
    meaning: 'of one variable on another at the next wave',
    variant({ spec }) {
      const { covariates = [] } = spec
      const isUsual = hasIntercepts(spec) && !isByWave(spec) && covariates.length === 0
      return isUsual
        ? undefined
        : variantName(spec) + (covariates.length > 0 ? `, ${counted(covariates.length, 'covariate')}` : '')
    },
  },
}
