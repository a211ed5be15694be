/** What is measured of a fit, in the order of the columns of results.csv, with a title for tables and figures. */
export const MEASURE_TITLES = {
  auc: 'AUC',
  sensitivity: 'Sensitivity',
  specificity: 'Specificity',
  precision: 'Precision',
  falsePositiveRate: 'False-positive rate',
  falsePositives: 'False positives',
  balancedAccuracy: 'Balanced accuracy',
  trueSize: 'True model size',
  selectedSize: 'Effects selected',
  modelSize: 'Model size',
  sizeError: 'Model-size error',
  relativeSizeError: 'Relative model-size error',
  rmse: 'RMSE',
  coverage: 'Coverage',
  presentCoverage: 'Coverage of real effects',
  inclusionDifference: 'Inclusion difference',
  expectedDifference: 'Expected by chance',
  meanDifference: 'Mean difference',
  sizeDifference: 'Size difference',
  subsamplingDifference: 'Inclusion difference from the full gradient',
  cycles: 'Cycles',
  largestInclusionMcse: 'Largest Monte Carlo error',
  largestRhat: 'Largest R-hat',
  ess: 'ESS',
  inclusionEss: 'ESS of inclusion',
  gradients: 'Gradient evaluations',
  surrogateGradients: 'Gradients of the control variate',
  // Only the rest depend on the clock.
  essPerCpuSecond: 'ESS per CPU second',
  subsamplingSpeedUp: 'Subsampled over full ESS rate',
  samplingCpuSeconds: 'CPU seconds of sampling',
  cpuSeconds: 'CPU seconds',
  wallSeconds: 'Wall-clock seconds',
}

export type MeasureName = keyof typeof MEASURE_TITLES
export const MEASURE_NAMES = Object.keys(MEASURE_TITLES) as MeasureName[]

/** A measure that is not defined for a fit is left out. */
export type Measures = Partial<Record<MeasureName, number>>
