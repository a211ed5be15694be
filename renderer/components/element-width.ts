import { ref, watchEffect, type Ref } from 'vue'

export function useElementWidth(element: Readonly<Ref<HTMLElement | null>>): Ref<number> {
  const width = ref(0)
  watchEffect((onCleanup) => {
    if (!element.value) return
    const observer = new ResizeObserver(([{ contentRect }]) => (width.value = Math.floor(contentRect.width)))
    observer.observe(element.value)
    onCleanup(() => observer.disconnect())
  })
  return width
}
