import * as z from 'zod'

export const SCALE_RANGE = { min: 0.001, max: 1000 }
export const SHAPE_RANGE = { min: 0.001, max: 1e6 }

const scale = z.number().min(SCALE_RANGE.min).max(SCALE_RANGE.max)
const shape = z.number().min(SHAPE_RANGE.min).max(SHAPE_RANGE.max)

export const priorSchema = z.strictObject({
  inclusion: z
    .discriminatedUnion('type', [
      z.strictObject({ type: z.literal('bernoulli'), probability: z.number().gt(0).lt(1).default(0.5) }),
      z.strictObject({ type: z.literal('beta-bernoulli'), a: shape.default(1), b: shape.default(4) }),
    ])
    .prefault({ type: 'bernoulli' }),
  slab: z
    .discriminatedUnion('type', [
      z.strictObject({ type: z.literal('cauchy'), scale: scale.default(1) }),
      z.strictObject({ type: z.literal('normal'), sd: scale.default(1) }),
    ])
    .prefault({ type: 'cauchy' }),
})

export type PriorSpec = z.output<typeof priorSchema>
