import { inject, provide, type InjectionKey } from 'vue'

/** What the cards within a view of results need of it. */
export interface ResultsContext {
  /** The data's file name, after which exports are named. */
  dataName(): string
  /** Opens an effect's posterior. A view of two runs has none. */
  showEffect?(effect: number): void
}

const KEY: InjectionKey<ResultsContext> = Symbol('results')

export function provideResults(context: ResultsContext): void {
  provide(KEY, context)
}

export function useResults(): ResultsContext {
  return inject(KEY, { dataName: () => 'edgewise' })
}
