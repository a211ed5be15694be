import * as z from 'zod'
import type { EndedTrial } from '../study/plan/findings'
import { parsePlan, trialsOf, type Plan } from '../study/plan/plan'
import { runQueue, type QueueOptions } from '../study/queue'
import { nothing } from './inputs'

export interface PlanCalls {
  /**
   * Lasts until the plan ends or is stopped, and stops any other. `skip` lists the trials that had ended already. The
   * answer has all the new ones, since it may overtake their events.
   */
  runPlan(request: { plan: Plan; skip: Omit<EndedTrial, 'outcome'>[] }): Promise<EndedTrial[]>
  stopPlan(): Promise<void>
}

export interface PlanEvents {
  trialEnded: EndedTrial
}

export const PLAN_INPUTS: Record<keyof PlanCalls, z.ZodType> = {
  // `parsePlan` checks the plan, with messages for the user.
  runPlan: z.strictObject({
    plan: z.looseObject({}),
    skip: z.array(z.strictObject({ replication: z.int(), persons: z.int() })),
  }),
  stopPlan: nothing,
}

interface PlanOptions extends Omit<QueueOptions, 'stop'> {
  emit(name: 'trialEnded', trial: EndedTrial): void
}

export function planCalls({ startWorker, cores, emit }: PlanOptions): PlanCalls {
  let running: AbortController | undefined
  return {
    runPlan: async ({ plan, skip }) => {
      const skipped = new Set(skip.map(({ replication, persons }) => `${replication} ${persons}`))
      const trials = trialsOf(parsePlan(plan)).filter(
        ({ replication, sampling }) => !skipped.has(`${replication} ${sampling.persons}`),
      )
      running?.abort()
      running = new AbortController()
      const options = { startWorker, cores, stop: running.signal }
      const ended: EndedTrial[] = []
      await runQueue('runTrial', trials, options, ({ replication, sampling }, outcome) => {
        const trial = { replication, persons: sampling.persons, outcome }
        ended.push(trial)
        emit('trialEnded', trial)
      })
      return ended
    },
    stopPlan: async () => running?.abort(),
  }
}
