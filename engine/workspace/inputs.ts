import * as z from 'zod'

export const nothing = z.undefined()
export const bytes: z.ZodType<Uint8Array> = z.instanceof(Uint8Array)
/** `parseSpec` checks the rest, with messages for the user. */
export const spec = z.looseObject({})
