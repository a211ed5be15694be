/** The Bayes factors that a plan can count as evidence: strong, and moderate. */
export const THRESHOLDS = [10, 3] as const
export type Threshold = (typeof THRESHOLDS)[number]
