import * as z from 'zod'
import { FEWEST_PANEL_VARIABLES, FEWEST_WAVES, MOST_ITEMS, MOST_PANEL_VARIABLES, MOST_WAVES } from '../data/limits'

export const PERSONS_RANGE = { min: 20, max: 100_000 }
export const ITEMS_RANGE = { min: 3, max: MOST_ITEMS }
export const CATEGORIES_RANGE = { min: 2, max: 11 }
export const LARGEST_EFFECT = 1
export const LARGEST_DROPOUT = 0.8

const density = z.number().min(0).max(1).default(0.2)
const effect = z.number().gt(0).max(LARGEST_EFFECT)
const correlation = z.number().min(0).max(0.9)

export const personsSchema = z.int().min(PERSONS_RANGE.min).max(PERSONS_RANGE.max)
export const dropoutSchema = z.number().min(0).max(LARGEST_DROPOUT).default(0)

/** The few settings from which a population is drawn. The defaults are the paper's, where it gives one. */
export const RECIPE_SCHEMAS = {
  omrf: z.strictObject({
    items: z.int().min(ITEMS_RANGE.min).max(ITEMS_RANGE.max).default(10),
    categories: z.int().min(CATEGORIES_RANGE.min).max(CATEGORIES_RANGE.max).default(4),
    graph: z.enum(['random', 'hub']).default('random'),
    density,
    effect: effect.default(0.25),
  }),
  riclpm: z.strictObject({
    variables: z.int().min(FEWEST_PANEL_VARIABLES).max(MOST_PANEL_VARIABLES).default(4),
    waves: z.int().min(FEWEST_WAVES).max(MOST_WAVES).default(4),
    pattern: z.enum(['null', 'common-sender', 'mixed-sign', 'random']).default('random'),
    density,
    effect: effect.default(0.15),
    autoregression: z.number().min(0).max(0.9).default(0.35),
    betweenShare: z.number().min(0).max(0.9).default(0.5),
    betweenCorrelation: correlation.default(0.3),
    withinCorrelation: correlation.default(0.2),
  }),
}

export type NetworkRecipe = z.output<typeof RECIPE_SCHEMAS.omrf>
export type PanelRecipe = z.output<typeof RECIPE_SCHEMAS.riclpm>
export type Recipe = NetworkRecipe | PanelRecipe

export function possibleEffects(recipe: Recipe): number {
  return 'items' in recipe ? (recipe.items * (recipe.items - 1)) / 2 : recipe.variables * (recipe.variables - 1)
}

/** How many effects the density asks for. */
export function effectsAtDensity(recipe: Recipe): number {
  return Math.round(recipe.density * possibleEffects(recipe))
}
