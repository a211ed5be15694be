import type { ModelFamily } from './family'
import { omrf } from './omrf/family'

/** The spec's `model` names one of these. */
export const modelFamilies = { omrf } satisfies Record<string, ModelFamily>

export type ModelName = keyof typeof modelFamilies
