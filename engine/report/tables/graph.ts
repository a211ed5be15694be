import { isBridge } from '../../posterior/centrality'
import type { Structures } from '../../posterior/structures'
import { listed } from '../../words'
import { centralityName, explainCentrality } from '../../results/centrality-names'
import { capitalised } from '../../results/format'
import { shortNames, type NodeInfo } from '../../results/nodes'
import type { RunReport } from '../run-report'
import { subjectOf } from '../subject'
import { intervalColumns, numberColumn, tableOf, textColumn, type Table } from '../../documents/table'

export function centralityTable(report: RunReport): Table {
  const { nodes, directed, terms } = subjectOf(report)
  const names = shortNames(nodes)
  const columns = report.centrality.flatMap(({ measure, nodes: spreads }) => {
    const shown = spreads.map((spread, node) =>
      isBridge({ measure }) && !nodes[node].group ? null : { ...spread, value: spread.median },
    )
    return intervalColumns<number>(centralityName(measure, directed), (node) => shown[node], { absent: '–' })
  })
  return tableOf(
    'Centrality',
    explainCentrality(report.centrality, directed),
    [...nodes.keys()],
    [textColumn(capitalised(terms.node), (node) => names[node]), ...columns],
  )
}

/** Each structure by how it differs from the effects that are more likely present than not. */
export function structuresTable(report: RunReport): Table {
  const { effects, terms } = subjectOf(report)
  const { top, draws } = report.structures
  const differing = (structure: number[], added: boolean): string => {
    const has = new Set(structure)
    const names = effects.filter(({ index, inclusion }) => has.has(index) === added && inclusion > 0.5 !== added)
    return listed(names.map(({ name }) => name)) || '–'
  }
  return tableOf<Structures['top'][number]>(
    'The most probable structures',
    `Probability is the share of ${draws.toLocaleString('en-US')} posterior draws. Each structure is given by what it adds to and ` +
      `drops from the ${terms.effect}s with an inclusion probability above 0.5 (the median probability model).`,
    top,
    [
      numberColumn('Rank', (structure) => top.indexOf(structure) + 1, 0),
      numberColumn('Probability', ({ visits }) => visits / draws),
      numberColumn('Size', (structure) => structure.effects.length, 0),
      textColumn('Adds', (structure) => differing(structure.effects, true)),
      textColumn('Drops', (structure) => differing(structure.effects, false)),
    ],
  )
}

export function nodesTable(report: RunReport): Table {
  const { nodes, terms } = subjectOf(report)
  const described = (['label', 'group'] as const).filter((key) => nodes.some((node) => node[key]))
  return tableOf<NodeInfo>(`${capitalised(terms.node)}s`, 'Figures use the number where a name does not fit.', nodes, [
    { ...numberColumn<NodeInfo>('Number', (node) => nodes.indexOf(node) + 1, 0), align: 'left' },
    textColumn('Name', ({ name }) => name),
    ...described.map((key) => textColumn<NodeInfo>(capitalised(key), (node) => node[key] ?? '')),
  ])
}
