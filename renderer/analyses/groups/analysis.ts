import { h, type Component, type FunctionalComponent } from 'vue'
import { splitsOf } from '../../../engine/analyses/shared-groups/model/layout'
import { plannedDifferences } from '../../../engine/analyses/shared-groups/simulation'
import { simulationOf } from '../../../engine/analyses/simulations'
import { describeSlab } from '../../../engine/results/prior-words'
import { counted, quoted } from '../../../engine/words'
import type { Analysis, ResultsView } from '../../core/analysis'
import EstimatesTab from '../../results/tabs/EstimatesTab.vue'
import { tabsWith } from '../../results/tabs/tabs'
import { comparisonPrior, withCompare, type ComparisonPrior } from './choices'
import DifferencePrior from './DifferencePrior.vue'
import GroupChoice from './GroupChoice.vue'
import GroupsPlan from './GroupsPlan.vue'
import GroupsSummary from './GroupsSummary.vue'

/** The analysis with the choice "Compare groups", under which a comparison takes its place. */
export function comparable(base: Analysis): Analysis {
  const planSettings: FunctionalComponent = (_props, { attrs }) => [
    h(base.plan.settings, attrs),
    h(GroupsPlan as Component, attrs),
  ]
  planSettings.inheritAttrs = false
  const offering: Analysis = {
    ...base,
    choices: withCompare(base.choices),
    data: { ...base.data, aside: GroupChoice },
    prior: { ...base.prior, name: (prior) => ('difference' in prior ? describe(prior as ComparisonPrior) : undefined) },
    plan: {
      ...base.plan,
      recipe: simulationOf({ model: base.name }).recipeSchema.extend({
        compare: plannedDifferences.optional(),
      }) as unknown as Analysis['plan']['recipe'],
      settings: planSettings,
    },
  }
  const comparison: Analysis = {
    ...offering,
    canSubsample: false,
    data: {
      ...offering.data,
      sizes: (check) => [counted(check.groups?.length ?? 0, 'group'), ...base.data.sizes(check)],
    },
    model: {
      ...base.model,
      describe: (check) =>
        base.model.describe({ ...check, effects: check.effects / (1 + splitsOf(check.groups?.length ?? 2).length) }),
      assumptions: (choices) => [
        [
          'The groups can be compared',
          `Each group in ${quoted(choices.compare?.column ?? '')} has a model of its own, in which scores may be higher or lower, and its ${base.words.node}s mean the same as in the others. The evidence is about which ${base.words.effect}s differ, and not about which exist.`,
        ],
        ...base.model.assumptions(choices),
      ],
    },
    prior: {
      ...offering.prior,
      own: {
        of: ({ comparePriors }) => comparisonPrior(base.name, comparePriors?.[base.name]),
        cards: DifferencePrior,
      },
    },
  }
  return { ...offering, under: ({ compare }) => compare && comparison }
}

function describe({ difference: { probability, sd } }: ComparisonPrior): string {
  return `Differences: Bernoulli(${probability}), ${describeSlab({ type: 'normal', sd })}`
}

export function resultsOfGroups({ variant, warning }: ResultsView): ResultsView {
  return {
    tabs: TABS,
    mainFigure: 'group-differences',
    meaning: 'between the groups',
    variant: (result) => [`by ${result.spec.compare?.column}`, variant?.(result)].filter(Boolean).join(', '),
    warning,
  }
}

const TABS = tabsWith({ summary: GroupsSummary, estimates: EstimatesTab })
