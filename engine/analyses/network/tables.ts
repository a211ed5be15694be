import { estimateColumns, INTERVAL_NOTE, tableOf, textColumn, type Estimated, type Table } from '../../documents/table'
import { shortNames } from '../../results/nodes'
import { listed } from '../../words'
import type { NetworkResult } from './result'

export function networkTables(result: NetworkResult): [string, Table][] {
  const tables: [string, Table][] = []
  if (result.blumeCapel) tables.push(['blume-capel', blumeCapelTable(result.blumeCapel)])
  if (result.slabScales) tables.push(['slab-scales', slabScalesTable(result, result.slabScales)])
  return tables
}

export function longNetworkTables(result: NetworkResult): [string, Table][] {
  const tables: [string, Table][] = []
  if (result.thresholds.length > 0) tables.push(['thresholds', thresholdsTable(result)])
  if (result.precisions) tables.push(['precisions', precisionsTable(result.precisions)])
  return tables
}

/** Each row's names, and then its estimate. */
function parameterTable<Row extends Estimated>(
  title: string,
  note: string,
  rows: Row[],
  names: Record<string, keyof Row>,
): Table {
  const columns = Object.entries(names).map(([heading, key]) => textColumn<Row>(heading, (row) => String(row[key])))
  return tableOf(title, `${note} ${INTERVAL_NOTE}`, rows, [...columns, ...estimateColumns<Row>((row) => row)])
}

function thresholdsTable({ thresholds, blumeCapel, precisions }: NetworkResult): Table {
  const others = [
    `${blumeCapel ? 'ordinal ' : ''}items are at their lowest`,
    ...(blumeCapel ? ['Blume-Capel items at their neutral response'] : []),
    ...(precisions ? ['continuous variables at their mean'] : []),
  ]
  return parameterTable(
    'Thresholds',
    `The log odds of each response against the item’s lowest, when all other ${listed(others)}.`,
    thresholds,
    { Item: 'item', Answer: 'category' },
  )
}

function slabScalesTable({ items }: NetworkResult, { global, nodes }: NonNullable<NetworkResult['slabScales']>): Table {
  const names = shortNames(items)
  const rows = [
    { scale: 'τ (global)', item: '', ...global },
    ...nodes.map((summary, node) => ({ ...summary, scale: 'λ', item: names[node] })),
  ]
  return parameterTable(
    'Scales of the node-scale slab',
    'τ sets the size of all edges, and an item’s λ that of its own: an edge between items j and k has the prior variance (scale × τ)² × λ(j) × λ(k).',
    rows,
    { Scale: 'scale', Item: 'item' },
  )
}

function blumeCapelTable(items: NonNullable<NetworkResult['blumeCapel']>): Table {
  const rows = items.flatMap(({ item, neutral, linear, quadratic }) => [
    { item, neutral, parameter: 'α (linear)', ...linear },
    { item, neutral, parameter: 'β (quadratic)', ...quadratic },
  ])
  return parameterTable(
    'Blume-Capel items',
    'A response that lies s steps from the neutral one has the threshold α s + β s². A positive α favours high ' +
      'responses. A negative β favours those near the neutral one, and a positive β the ends of the scale.',
    rows,
    { Item: 'item', 'Neutral response': 'neutral', Parameter: 'parameter' },
  )
}

function precisionsTable(precisions: NonNullable<NetworkResult['precisions']>): Table {
  return parameterTable(
    'Precisions of the continuous variables',
    'One over the variance of the standardised variable, given all the others.',
    precisions,
    { Variable: 'item' },
  )
}
