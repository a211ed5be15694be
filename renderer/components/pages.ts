import { computed, ref, watch, type ComputedRef, type Ref } from 'vue'

/** A table draws no more rows than this, however many there are. */
export const PAGE_SIZE = 50

/** The rows of the current page, which goes back to the first when the rows change. */
export function usePages<Row>(rows: Readonly<Ref<Row[]>>): { page: Ref<number>; shown: ComputedRef<Row[]> } {
  const page = ref(1)
  watch(rows, () => (page.value = 1))
  return { page, shown: computed(() => rows.value.slice((page.value - 1) * PAGE_SIZE, page.value * PAGE_SIZE)) }
}
