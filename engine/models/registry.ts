import type { ModelFamily } from './family'
import { omrf } from './omrf/family'
import { riclpm } from './riclpm/family'

export const MODEL_NAMES = ['omrf', 'riclpm'] as const
export type ModelName = (typeof MODEL_NAMES)[number]

/** The spec's `model` names one of these. */
export const modelFamilies: Record<ModelName, ModelFamily> = { omrf, riclpm }
