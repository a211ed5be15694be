import { computed, ref, watch, type ComputedRef, type Ref, type WatchSource } from 'vue'

/** A table draws no more rows than this, however many there are. */
export const PAGE_SIZE = 50

export type Pages<Row> = { page: Ref<number>; shown: ComputedRef<Row[]> }

/** The rows of the current page, which goes back to the first when the rows change, or else what is `watched`. */
export function usePages<Row>(rows: Readonly<Ref<Row[]>>, watched: WatchSource[] = [rows]): Pages<Row> {
  const page = ref(1)
  watch(watched, () => (page.value = 1))
  return { page, shown: computed(() => rows.value.slice((page.value - 1) * PAGE_SIZE, page.value * PAGE_SIZE)) }
}
