import type { Address, ImpliedFunctions } from '../../../kernels/functions'
import { createKernelFor } from '../../../kernels/kernel'

/**
 * One matrix for each parameter of the process, p × p and stored by rows. B and Σ_ε may each be followed by
 * those of the later transitions.
 */
export interface ProcessMatrices {
  /** B: row j holds the effects on variable j. */
  lags: Float64Array
  between: Float64Array
  firstWave: Float64Array
  innovation: Float64Array
}

/**
 * The covariance of a person's values at all waves, wave after wave: Σ_b in every block, plus Σ_w of the within-person
 * process z_t = B_t z_(t−1) + ε_t.
 */
export class ImpliedCovariance {
  /** The caller fills these. */
  readonly matrices: ProcessMatrices
  readonly byTotal: Float64Array
  readonly total: Float64Array
  readonly within: Float64Array
  readonly derivatives: ProcessMatrices
  private readonly kernel: ImpliedFunctions
  private readonly addresses: Record<'build' | 'differentiate', Address[]>
  private readonly allDerivatives: Float64Array

  constructor(variables: number, waves: number, { lagSets = 1, innovationSets = 1 } = {}) {
    const square = variables ** 2
    const length = square * (lagSets + 2 + innovationSets)
    const { functions, arrays } = createKernelFor({
      matrices: [Float64Array, length],
      derivatives: [Float64Array, length],
      within: [Float64Array, square * waves ** 2],
      total: [Float64Array, square * waves ** 2],
      byTotal: [Float64Array, square * waves ** 2],
      // The kernel may read one number beyond a row.
      spare: [Float64Array, 2 * variables + 1],
    })
    const split = (all: Float64Array): ProcessMatrices => ({
      lags: all.subarray(0, square * lagSets),
      between: all.subarray(square * lagSets, square * (lagSets + 1)),
      firstWave: all.subarray(square * (lagSets + 1), square * (lagSets + 2)),
      innovation: all.subarray(square * (lagSets + 2)),
    })
    const { within, total, byTotal, spare } = arrays
    this.kernel = functions
    this.matrices = split(arrays.matrices)
    this.derivatives = split((this.allDerivatives = arrays.derivatives))
    this.within = within
    this.total = total
    this.byTotal = byTotal
    const addressesOf = (list: Float64Array[]): Address[] => list.map(({ byteOffset }) => byteOffset)
    this.addresses = {
      build: addressesOf([...Object.values(this.matrices), within, total]),
      differentiate: addressesOf([this.matrices.lags, within, byTotal, ...Object.values(this.derivatives), spare]),
    }
    functions.bindImplied(variables, waves, lagSets, innovationSets)
  }

  build(): void {
    this.kernel.buildImplied(...this.addresses.build)
  }

  /**
   * After `build`: turns the derivative D in `byTotal`, which it overwrites, into those by the four matrices.
   * With Σ_w = F Ψ F′ and F = (I − shifted B)⁻¹, that by Ψ is F′DF and that by B sums blocks of 2 F′D Σ_w.
   */
  differentiate(): void {
    this.allDerivatives.fill(0)
    this.kernel.differentiateImplied(...this.addresses.differentiate)
  }
}
