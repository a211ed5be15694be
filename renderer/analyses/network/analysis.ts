import { fellBack, likelihoodCaveat, likelihoodName } from '../../../engine/report/likelihood'
import { populationsFrom } from '../../../engine/study/plan/from-fit'
import { networkSimulation } from '../../../engine/analyses/network/simulation'
import { counted } from '../../../engine/words'
import type { Analysis } from '../../core/analysis'
import { keepEveryone, LISTWISE } from '../../model/words'
import { preset } from '../../prior/presets'
import { tabsWith } from '../../results/tabs/tabs'
import { assumptionsOf } from './assumptions'
import { networkChoices } from './choices'
import ItemTable from './ItemTable.vue'
import LikelihoodCard from './LikelihoodCard.vue'
import NetworkEstimates from './NetworkEstimates.vue'
import NetworkPlan from './NetworkPlan.vue'
import NetworkSummary from './NetworkSummary.vue'

export const network: Analysis = {
  name: 'omrf',
  words: { effect: 'edge', node: 'item', sketch: 'A sketch of the network' },
  directed: false,
  hasLikelihoodChoice: true,
  canSubsample: true,
  choices: networkChoices,
  data: {
    title: 'Network of items',
    heading: 'Choose the items',
    example: { name: 'survey', button: 'Open the simulated example' },
    tabs: [{ name: 'Items', component: ItemTable }],
    sizes: ({ nodes, continuous }) => [counted(nodes.length, continuous ? 'variable' : 'item')],
  },
  model: {
    title: 'Network of items or scale scores',
    hint: 'Which variables are still associated when all the others are held constant? (Ordinal Markov random field, or Gaussian or mixed graphical model)',
    describe: ({ nodes, effects, continuous }) =>
      `${counted(nodes.length, continuous ? 'variable' : 'item')} have ${counted(effects, 'possible edge')}, judged on the responses`,
    missing: [LISTWISE, keepEveryone(', and the model allows for the missing ones')],
    assumptions: assumptionsOf,
    options: LikelihoodCard,
  },
  prior: {
    unit: 'Its size is the log odds ratio for one step up on each of two items. A continuous variable counts in standard deviations.',
    presets: [
      preset('omrf', {}, 'Open-minded', 'Each edge is as likely there as not.'),
      preset(
        'omrf',
        { slab: { type: 'normal', sd: 0.25 } },
        'Modest edges',
        'For long response scales, where one step means little.',
      ),
      preset('omrf', { preset: 'omrf-independent' }, 'Few edges', 'About one in five.'),
      preset('omrf', { preset: 'omrf-dependent' }, 'Few edges, with hubs', 'Some items have stronger ones.'),
      preset('omrf', { inclusion: { type: 'block' } }, 'Clusters of items', 'Learns which items cluster together.'),
      {
        ...preset(
          'omrf',
          { preset: 'bgms-0.2' },
          'As in bgms 0.2',
          'Its default prior, and the pseudolikelihood. Weights here are twice its own.',
        ),
        term: undefined,
        likelihood: 'pseudo',
      },
    ],
  },
  plan: {
    title: 'A network',
    hint: 'Survey items, asked once.',
    dropout: 'Lost before the analysis.',
    recipe: networkSimulation.recipeSchema,
    settings: NetworkPlan,
    populations: (report) => populationsFrom(report, 0),
  },
  results: {
    tabs: tabsWith({ summary: NetworkSummary, estimates: NetworkEstimates }),
    mainFigure: 'network',
    meaning: 'direct links between two variables',
    variant: likelihoodName,
    warning: (result) => (fellBack(result) ? likelihoodCaveat(result) : undefined),
  },
}
