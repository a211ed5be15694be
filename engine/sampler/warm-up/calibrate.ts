import { Random } from '../../math/random'
import { addScaled, clamp, meanVector } from '../../math/vectors'
import type { FullLikelihood, Simulator } from '../../models/full-likelihood'
import { fitApproximation } from '../approximation/fit'
import type { Moves, Sampler } from '../sampler'
import { heavyTailedEffects, type Target } from '../target'
import { adapt } from './adapt'
import { moveTo } from './start'
import { CorrectedModel, writeFullPosition, type Correction } from '../correction/corrected-model'
import { CorrectionFit, type Averages } from './fit-correction'
import { pool, sharedErrors, type Location, type SharedErrors } from '../correction/shared-errors'

/** What warm-up made of a full likelihood. Without a correction the chains sample its cautious stand-in. */
export interface Calibration {
  /** The precision that was asked for. The simulation is sized for it. */
  precision: number
  correction?: Correction
  errors?: SharedErrors
}

/** The simulation may take this share of the precision, which makes the chains half as long again. */
const ERROR_SHARE = 0.6
/** The approximation itself is not as exact as this, so no simulation is sized for less. */
export const FINEST_PRECISION = 0.002
const SETTLING_CYCLES = 12
const ROUGH_ROUNDS = 2
const ROUGH_DRAWS = 24
/** The Hessian varies between draws, so it is averaged over as many as its simulation can be spread over. */
const HESSIAN_DRAWS = { fewest: 48, most: 640, observationsEach: 512 }
/**
 * The last Hessian must be averaged over draws of nearly the right posterior: an error in its ridge biases the gradient
 * in a way that no spread shows. So one with this many times fewer observations goes before it, if that is affordable.
 */
const REHEARSAL = 4
/** The gradient's error is read from the spread of the means of this many runs of draws. */
const RUNS = 32
const FIRST_DRAWS_PER_RUN = 4
/** Times the squared precision: the most draws at which the gradient is simulated. */
const MOST_DRAWS = 1.2
const MOST_KEPT_DRAWS = 1024
/** The variance of a squared product of two normal scores, over its squared mean. */
const PRODUCT_KURTOSIS = 8
/** The Hessian's relative error, over the precision. An inclusion probability then errs by about half as much. */
const CURVATURE_ERROR = 0.7
/** A small model gets up to three times as many observations, which also steadies its ridge, within this work. */
const CHEAP_HESSIAN = { times: 3, work: 1e6 }
/** Times the squared precision: the most multiplications in the Hessian. At 0.01 they take about half a minute. */
const MOST_HESSIAN_WORK = 1e8
/** The simulated counts may miss the observed ones by 2 sds, in the root mean square. Noise alone gives about 1. */
const LARGEST_SURPRISE = 4

/** The simulated responses are unlike the observed ones, so no quadratic about here describes the likelihood. */
class Misfit extends Error {}

/** Corrects the stand-in that the sampler has been tuned on. Returns a sampler of whichever the chains should use. */
export function calibrate(
  sampler: Sampler,
  moves: Moves,
  fullLikelihood: FullLikelihood,
  { seed, precision }: { seed: number; precision: number },
  report: (fraction: number) => void,
): { sampler: Sampler; calibration: Calibration } {
  const anchor = meanVector(adapt(sampler, moves, ROUGH_DRAWS))
  const calibrator = new Calibrator(sampler, { ...moves }, fullLikelihood, Random.seeded(seed, -1), report)
  try {
    const errors = calibrator.run(anchor, Math.max(precision, FINEST_PRECISION))
    return { sampler: calibrator.sampler, calibration: { precision, correction: calibrator.correction, errors } }
  } catch (error) {
    if (!(error instanceof Misfit)) throw error
    return { sampler, calibration: { precision } }
  }
}

/** Alternates between sampling the corrected posterior and simulating the full likelihood at its draws. */
class Calibrator {
  correction?: Correction
  private readonly standIn: Target
  private readonly imputed?: Uint8Array
  private readonly simulator: Simulator

  constructor(
    public sampler: Sampler,
    private readonly moves: Moves,
    fullLikelihood: FullLikelihood,
    private readonly random: Random,
    private readonly report: (fraction: number) => void,
  ) {
    const { target } = sampler.walker
    this.imputed = target.model.imputation?.values.slice()
    this.standIn = { ...target, model: fullLikelihood.completed(this.imputed) }
    this.simulator = fullLikelihood.simulator(this.imputed)
  }

  run(anchor: Float64Array, precision: number): SharedErrors {
    const { dimension } = this.standIn.model
    const rough = clamp(8 * this.simulator.observations, 6 * dimension + 4000, 1e5)
    const within = (work: number): number => (2 * work) / (precision * dimension) ** 2
    const wanted = PRODUCT_KURTOSIS / (CURVATURE_ERROR * precision) ** 2
    const cheap = clamp(within(CHEAP_HESSIAN.work), wanted, CHEAP_HESSIAN.times * wanted)
    const thorough = Math.max(rough, Math.min(cheap, within(MOST_HESSIAN_WORK)))
    this.approach(anchor, rough)
    if (thorough / REHEARSAL > rough) this.fitCurvatureOverDraws(thorough / REHEARSAL)
    this.report(0.2)
    const fit = this.fitCurvatureOverDraws(thorough)
    this.report(0.4)
    return this.refine(fit, precision, Math.sqrt(PRODUCT_KURTOSIS / thorough))
  }

  /** The stand-in's draws lie far outside the full posterior in some directions, so the first round is at their mean. */
  private approach(anchor: Float64Array, observations: number): void {
    const fit = this.fitCurvature([anchor], observations, true)
    for (let round = 0; round < ROUGH_ROUNDS; round++) {
      const averages = this.simulateGradients(fit, this.settledDraws(ROUGH_DRAWS))
      // Far from the data a Newton step overshoots, so it is cut to the length at which the check would pass.
      const damping = Math.min(1, Math.sqrt(LARGEST_SURPRISE / averages.surprise))
      const { linear, offset } = fit.locate(averages)
      const { coupling, nuisance } = this.correction as Correction
      const between = (from: Float64Array, to: Float64Array): Float64Array =>
        from.map((value, at) => value + damping * (to[at] - value))
      this.adopt(fit, { linear: between(coupling.linear, linear), offset: between(nuisance.offset, offset) })
    }
  }

  private fitCurvatureOverDraws(observations: number): CorrectionFit {
    const { fewest, most, observationsEach } = HESSIAN_DRAWS
    const draws = this.settledDraws(clamp(Math.ceil(observations / observationsEach), fewest, most))
    return this.fitCurvature(draws, observations, false)
  }

  private fitCurvature(draws: Float64Array[], observations: number, nearData: boolean): CorrectionFit {
    const { standIn, simulator, random } = this
    const centred = draws.map((draw) => this.centred(draw))
    const fullPositions = centred.map((draw) => this.fullPosition(draw))
    const derivatives = simulator.derivatives(fullPositions, observations, random, nearData)
    if (!derivatives) throw new Misfit()
    const averages = { ...this.averagesOf(centred, fullPositions), ...derivatives }
    const approximation = fitApproximation(standIn, draws, heavyTailedEffects(standIn), { thorough: true })
    const twin = simulator.twin(averages.fullPosition, random)
    const fit = new CorrectionFit(standIn, approximation, derivatives.hessian, twin, averages)
    this.adopt(fit, fit.locate(averages))
    return fit
  }

  /** With the curvature fixed, averages the gradient over more and more draws, until its error is small enough. */
  private refine(fit: CorrectionFit, precision: number, curvatureError: number): SharedErrors {
    const runs: { draws: number; location: Location }[] = []
    let kept: Float64Array[] = []
    let surprise = 0
    let done = 0
    let perRun = FIRST_DRAWS_PER_RUN
    this.settledDraws(0)
    for (;;) {
      for (let run = 0; run < RUNS; run++) {
        const draws = adapt(this.sampler, this.moves, perRun, done)
        const averages = this.simulateGradients(fit, draws)
        const own = { draws: perRun, location: fit.locate(averages) }
        runs[run] = runs[run] ? pool([runs[run], own]) : own
        kept = [...kept, ...draws.map((draw) => this.fullPosition(draw))].slice(-MOST_KEPT_DRAWS)
        surprise += perRun * averages.surprise
        done += perRun
        this.report(1 - 0.6 / (1 + done * 10 * precision ** 2))
      }
      if (!(surprise / done < LARGEST_SURPRISE)) throw new Misfit()
      const locations = runs.map(({ location }) => location)
      const errors = sharedErrors(kept, locations, curvatureError, (effect) => fit.precision(effect))
      const excess = (Math.max(...errors.inclusion) / (ERROR_SHARE * precision)) ** 2
      const left = MOST_DRAWS / precision ** 2 - done
      const isDone = excess <= 1 || left <= 0
      const { location } = pool(runs)
      this.adopt(fit, isDone ? fit.atMeans(location) : location)
      if (isDone) return errors
      perRun = Math.ceil(Math.min(left, done * clamp(excess - 1, 0.25, 2)) / RUNS)
    }
  }

  private simulateGradients(fit: CorrectionFit, draws: Float64Array[]): Averages & { surprise: number } {
    const { simulator, random } = this
    const centred = draws.map((draw) => this.centred(draw))
    const fullPositions = centred.map((draw) => this.fullPosition(draw))
    const simulated = fullPositions.map((at) => simulator.gradient(at, simulator.observations, random))
    return {
      ...this.averagesOf(centred, fullPositions),
      gradient: meanVector(simulated.map(({ gradient }) => gradient)),
      control: meanVector(simulated.map(({ control }) => control)),
      surprise: simulated.reduce((total, { gradient }) => total + fit.surprise(gradient) / draws.length, 0),
    }
  }

  private averagesOf(draws: Float64Array[], fullPositions: Float64Array[]): Omit<Averages, 'gradient' | 'control'> {
    const { model } = this.standIn
    const included = new Uint8Array(model.effectCount).fill(1)
    const gradient = new Float64Array(model.dimension)
    const standInGradient = new Float64Array(model.dimension)
    for (const position of draws) {
      model.gradient({ position, included }, gradient)
      addScaled(standInGradient, gradient, 1 / draws.length)
    }
    return { position: meanVector(draws), fullPosition: meanVector(fullPositions), standInGradient }
  }

  private adopt(fit: CorrectionFit, location: Location): void {
    if (![...location.linear, ...location.offset].every(Number.isFinite)) throw new Misfit()
    this.correction = fit.correction(location, this.imputed)
    const target = { ...this.standIn, model: new CorrectedModel(this.standIn.model, this.correction) }
    this.sampler = moveTo(target, fit.approximation, this.sampler.walker)
  }

  private settledDraws(count: number): Float64Array[] {
    return adapt(this.sampler, this.moves, SETTLING_CYCLES + count).slice(SETTLING_CYCLES)
  }

  /**
   * The draw with z = 0. The two likelihoods are matched along that ridge, and the stand-in integrates across it: far
   * from the ridge a strongly connected model tips over, which makes its gradient too noisy to average.
   */
  private centred(draw: Float64Array): Float64Array {
    const { sheared, target } = this.sampler.walker
    return sheared.toModelCoordinates(draw.slice().fill(0, target.model.effectCount, target.model.dimension))
  }

  private fullPosition(position: Float64Array): Float64Array {
    const full = position.slice()
    if (this.correction) writeFullPosition(this.correction.nuisance, position, full)
    return full
  }
}
