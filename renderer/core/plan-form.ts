import * as z from 'zod'
import { LARGEST_EFFECT } from '../../engine/analyses/simulation'
import { InputError } from '../../engine/input-error'
import type { RunReport } from '../../engine/report/run-report'
import { MOST_SIZES, NO_SINGLE_EFFECTS, type Plan } from '../../engine/study/plan/plan'
import { effectsAtDensity, type Recipe } from '../../engine/analyses/simulations'
import { PERSONS_RANGE } from '../../engine/study/sampling'
import { quoted } from '../../engine/words'
import { allAnalyses, analysisOf } from './analysis'

export const EFFECT_SIZES = { min: 0.01, max: LARGEST_EFFECT, step: 0.05 }

const formSchema = z.object({
  /** A model, or "fit". */
  start: z.string().default(() => analysisOf().name),
  /** By model: each keeps its own while another is chosen. */
  recipes: z.record(z.string(), z.unknown()).default({}),
  variants: z.record(z.string(), z.looseObject({})).default({}),
  /** Where the studies are to differ from the result that they start from. */
  overrides: z.record(z.string(), z.number()).default({}),
  dropout: z.number().default(0),
  /** As typed. */
  sizes: z.string().default('100, 200, 400, 800'),
  replications: z.int().default(30),
})

export type PlanForm = z.output<typeof formSchema> & { recipes: Record<string, Recipe> }

export function parseForm(stored: unknown = {}): PlanForm {
  const form = formSchema.parse(stored)
  const recipes = allAnalyses().map(({ name, plan }) => [name, plan.recipe.parse(form.recipes[name] ?? {})])
  return { ...form, recipes: Object.fromEntries(recipes) }
}

/** Plain data, or an `InputError` that says what to change. A plan from a result keeps that run's likelihood. */
export function planOf(form: PlanForm, likelihood: Plan['likelihood'], fitted?: RunReport): Plan {
  const { start, dropout, replications } = form
  const common = { sizes: parseSizes(form.sizes), dropout, replications, seed: 1 }
  if (start === 'fit') {
    if (!fitted) throw new InputError('There is no result to start from. Run an analysis, or choose another start.')
    const { result } = fitted
    if (result.spec.prior.effects) throw new InputError(NO_SINGLE_EFFECTS)
    const source = {
      kind: 'fit' as const,
      populations: analysisOf(result.model).plan.populations(fitted, form.overrides),
    }
    const variant = analysisOf(result.model).plan.variant?.(form, result)
    return { ...common, source, variant, prior: result.spec.prior, likelihood: result.spec.likelihood }
  }
  const { name, hasLikelihoodChoice, plan } = analysisOf(start)
  const recipe = JSON.parse(JSON.stringify(form.recipes[name])) as Recipe
  if (effectsAtDensity(name, recipe) === 0) {
    throw new InputError('With so low a density no effect is real, and there is nothing to find. Raise the density.')
  }
  const source = { kind: name, recipe } as Plan['source']
  return { ...common, source, variant: plan.variant?.(form), likelihood: hasLikelihoodChoice ? likelihood : undefined }
}

function parseSizes(text: string): number[] {
  const words = text.split(/[\s,;]+/).filter(Boolean)
  const { min, max } = PERSONS_RANGE
  const wrong = words.find((word) => !/^[1-9]\d*$/.test(word) || Number(word) < min || Number(word) > max)
  if (wrong !== undefined) {
    throw new InputError(
      `${quoted(wrong)} is no sample size. Use whole numbers from ${min} to ${max}, with no mark between thousands.`,
    )
  }
  const sizes = [...new Set(words.map(Number))].sort((a, b) => a - b)
  if (sizes.length === 0 || sizes.length > MOST_SIZES) {
    throw new InputError(`Give 1 to ${MOST_SIZES} sample sizes, such as 100, 200, 400.`)
  }
  return sizes
}
