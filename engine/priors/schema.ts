import * as z from 'zod'

const scale = z.number().min(0.001).max(1000)
const shape = z.number().min(0.001).max(1e6)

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
