import type { TreeFunctions } from '../../../kernels/functions'
import { createKernelFor, rowLength } from '../../../kernels/kernel'
import { sum } from '../../../math/vectors'
import type { PanelStatistics, Pattern } from './patterns'

/** The persons who have the same columns up to this one, which they all have. */
interface TreeNode {
  column: number
  end: number
  persons: number
  firstRow: number
  rowEnd: number
  /** The place of the next node that is not its descendant. */
  after: number
  isOnlyChild: boolean
}

export interface Tree {
  /** The columns in the order of conditioning, by which the nodes number them. */
  order: number[]
  /** In the order of their rows. */
  patterns: Pattern[]
  nodes: TreeNode[]
  levels: number
  work: number
}

const RECORD = 8
const SCRATCH_ROWS = 8
/** In the units of `PatternSum`'s work: for a node, and for each of its later columns, their entries and their rows. */
const WORK = { node: 120, column: 40, entry: 2, row: 1.5 }

/** Nothing, if it would take more than `mostWork`. */
export function growTree({ complete, incomplete }: PanelStatistics, size: number, mostWork: number): Tree | undefined {
  const hasGaps = new Set(incomplete.flatMap(({ missing }) => [...missing]))
  const order = [...Array(size).keys()].sort((a, b) => Number(hasGaps.has(a)) - Number(hasGaps.has(b)))
  const marked = [...(complete ? [complete] : []), ...incomplete].map((pattern) => {
    const marks = order.map((column) => Number(pattern.observed.includes(column))).join('')
    return { pattern, marks, end: marks.lastIndexOf('1') + 1, firstRow: 0 }
  })
  marked.sort((a, b) => (a.marks < b.marks ? 1 : -1))
  let rows = 0
  for (const each of marked) each.firstRow = (rows += each.pattern.rows.length) - each.pattern.rows.length
  const tree: Tree = { order, patterns: marked.map(({ pattern }) => pattern), nodes: [], levels: 1, work: size ** 3 }
  const branch = (group: typeof marked, from: number, level: number): void => {
    tree.levels = Math.max(tree.levels, level + 1)
    for (let column = from, rest = group; column < size && rest.length > 0 && tree.work < mostWork; column++) {
      const own = rest.filter(({ marks }) => marks[column] === '1')
      if (own.length === 0) continue
      rest = rest.slice(own.length)
      const { firstRow } = own[0]
      const node = {
        column,
        end: own.reduce((last, { end }) => Math.max(last, end), 0),
        persons: sum(own.map(({ pattern }) => pattern.count)),
        firstRow,
        rowEnd: firstRow + sum(own.map(({ pattern }) => pattern.rows.length)),
        after: 0,
        isOnlyChild: level > 0 && own.length === group.length,
      }
      const later = node.end - column
      tree.work += WORK.node + later * (WORK.column + WORK.entry * later + WORK.row * (node.rowEnd - firstRow))
      tree.nodes.push(node)
      branch(own, column + 1, level + Number(!node.isOnlyChild))
      node.after = tree.nodes.length
    }
  }
  branch(marked, 0, 0)
  return tree.work < mostWork ? tree : undefined
}

/**
 * The likelihood as a product of conditionals, column by column, where patterns that begin alike share the work. It suits
 * many patterns that miss whole waves. With P the inverse of a person's observed covariance, V = Σ P and c = Σ P y,
 * minus twice its logarithm is Σ (log d + e² / d) + log|V| − c′V⁻¹c.
 *
 * A node has the covariance C of the later columns given the earlier ones. Its own column j has the variance d = C_jj, the
 * slopes β = C_j· / d and the residuals e. With E = [−β, I], its children get ECE′ and the residuals Ey, and it gives
 * back P = E′P′E + e_j e_j′ / d. The derivative is ½ (V − A), for A = Σ P ((y − μ)(y − μ)′ + V⁻¹) P, by the same recursion.
 */
export class PatternTree {
  private readonly kernel: TreeFunctions
  private readonly order: number[]
  private readonly stride: number
  private readonly means: Float64Array
  private readonly covariance: Float64Array
  private readonly derivative: Float64Array

  constructor({ order, patterns, nodes, levels }: Tree, integrated: boolean) {
    const size = order.length
    const stride = (this.stride = rowLength(size + 1))
    const block = (size + 1) * stride
    const rowCount = sum(patterns.map(({ rows }) => rows.length))
    const height = rowLength(rowCount)
    const { functions, arrays } = createKernelFor({
      rows: [Float64Array, SCRATCH_ROWS * stride + (2 + 3 * levels) * block],
      records: [Int32Array, RECORD * nodes.length],
      slopes: [Float64Array, sum(nodes.map(({ column, end }) => end - column + 1))],
      columns: [Float64Array, (3 * size + 2) * height],
    })
    const { records, slopes, columns } = arrays
    const matrices = arrays.rows.subarray(SCRATCH_ROWS * stride)
    let row = 0
    for (const { count, observed, rows } of patterns) {
      const places = Array.from(observed, (column) => order.indexOf(column) * height)
      columns[size * height + row] = Math.sqrt(count)
      for (const values of rows) {
        places.forEach((place, i) => (columns[place + row] = values[i]))
        row++
      }
    }
    let used = 0
    nodes.forEach(({ column, end, persons, firstRow, rowEnd, after, isOnlyChild }, index) => {
      const addresses = [slopes.byteOffset + 8 * (used - column), records.byteOffset + 4 * RECORD * after]
      records.set([column, end, persons, firstRow, rowEnd, ...addresses, isOnlyChild ? 0 : 24 * block], RECORD * index)
      used += end - column + 1
    })
    const tables = [records.byteOffset, nodes.length, columns.byteOffset, rowCount] as const
    functions.bindTree(arrays.rows.byteOffset, size, integrated, ...tables)
    this.kernel = functions
    this.order = order
    this.means = matrices.subarray(size * stride)
    this.covariance = matrices.subarray(2 * block)
    this.derivative = matrices.subarray(4 * block)
  }

  value(covariance: Float64Array): number {
    const { order, stride } = this
    for (let i = 0; i < order.length; i++) {
      const row = order[i] * order.length
      for (let j = i; j < order.length; j++) this.covariance[i * stride + j] = covariance[row + order[j]]
    }
    return this.kernel.treeValue()
  }

  writeDerivative(out: Float64Array): void {
    const { order, stride, derivative } = this
    this.kernel.treeDerivative()
    for (let i = 0; i < order.length; i++) {
      const row = order[i] * order.length
      for (let j = 0; j < order.length; j++) out[row + order[j]] = -0.5 * derivative[i * stride + j]
    }
  }

  meanOffsets(): Float64Array {
    return Float64Array.from(this.order, (_, column) => this.means[this.order.indexOf(column)])
  }
}
