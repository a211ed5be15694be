/** The generator's four 32-bit words: plain data, so that a chain can be stored and resumed. */
export type RandomState = [number, number, number, number]

// The ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under exp(−x²/2).
const LAYERS = 128
const TAIL_START = 3.442619855899
const LAYER_AREA = 9.91256303526217e-3
const bell = (x: number): number => Math.exp(-0.5 * x * x)
const layerWidth = new Float64Array(LAYERS + 1)
layerWidth[0] = LAYER_AREA / bell(TAIL_START)
layerWidth[1] = TAIL_START
for (let layer = 2; layer < LAYERS; layer++) {
  const below = layerWidth[layer - 1]
  layerWidth[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + bell(below)))
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}

/** xoshiro128** (Blackman and Vigna), with the draws that the samplers need. */
export class Random {
  private readonly words: Int32Array

  constructor(state: RandomState) {
    this.words = Int32Array.from(state)
  }

  /** An independent stream for each pair of a seed (any safe integer) and a stream number. */
  static seeded(seed: number, stream = 0): Random {
    const word = (index: number): number =>
      [seed | 0, Math.floor(seed / 2 ** 32), stream].reduce(
        (hash, part) => scramble((hash ^ part) + 0x9e3779b9),
        scramble(index + 1),
      )
    return new Random([word(0), word(1), word(2), word(3)])
  }

  get state(): RandomState {
    const [a, b, c, d] = this.words
    return [a, b, c, d]
  }

  private nextWord(): number {
    const words = this.words
    const a = words[0]
    const b = words[1]
    const c = words[2] ^ a
    const d = words[3] ^ b
    words[0] = a ^ d
    words[1] = b ^ c
    words[2] = c ^ (b << 9)
    words[3] = (d << 11) | (d >>> 21)
    const scaled = Math.imul(b, 5)
    return Math.imul((scaled << 7) | (scaled >>> 25), 9)
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    return (this.nextWord() + 2147483648.5) * 2.3283064365386963e-10
  }

  /** Uniform on 0 … count − 1. */
  index(count: number): number {
    return (this.uniform() * count) | 0
  }

  exponential(): number {
    return -Math.log(this.uniform())
  }

  normal(): number {
    for (;;) {
      const word = this.nextWord()
      const layer = word & (LAYERS - 1)
      const x = ((word >> 7) + 0.5) * 5.960464477539063e-8 * layerWidth[layer]
      if (Math.abs(x) < layerWidth[layer + 1]) return x
      if (layer === 0) return Math.sign(x) * this.normalTail()
      const floor = bell(layerWidth[layer])
      if (floor + this.uniform() * (bell(layerWidth[layer + 1]) - floor) < bell(x)) return x
    }
  }

  fillUniform(target: Float64Array, count: number): void {
    for (let i = 0; i < count; i++) target[i] = this.uniform()
  }

  fillNormal(target: Float64Array, count: number): void {
    for (let i = 0; i < count; i++) target[i] = this.normal()
  }

  private normalTail(): number {
    for (;;) {
      const excess = this.exponential() / TAIL_START
      if (2 * this.exponential() > excess * excess) return TAIL_START + excess
    }
  }

  /** An index below `count`, in proportion to `weights`, whose sum is `total`. */
  weightedIndex(weights: ArrayLike<number>, count: number, total: number): number {
    let remaining = this.uniform() * total
    let chosen = 0
    for (let i = 0; i < count && remaining > 0; i++) {
      if (weights[i] > 0) chosen = i
      remaining -= weights[i]
    }
    return chosen
  }

  /** Fills `target` with a random order of 0 … count − 1. */
  permutation(target: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) {
      const j = this.index(i + 1)
      target[i] = target[j]
      target[j] = i
    }
  }
}
