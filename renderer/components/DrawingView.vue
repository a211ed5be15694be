<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import type { ECElementEvent } from 'echarts/core'
import { computed, shallowRef, useTemplateRef, type CSSProperties } from 'vue'
import type { Drawing, Spot } from '../../engine/drawing/sheet'
import ChartView from './ChartView.vue'

const {
  drawing,
  largestScale = 1.2,
  tallest = Infinity,
} = defineProps<{
  drawing: Drawing
  label: string
  largestScale?: number
  tallest?: number
}>()
const emit = defineEmits<{ pick: [effect: number] }>()
const { width: room } = useElementSize(useTemplateRef('frame'))
const scale = computed(() => Math.min(largestScale, room.value / drawing.width, tallest / drawing.height))
const tip = shallowRef<{ text: string; place: CSSProperties }>()

function spotOf(mark?: ECElementEvent): Spot | undefined {
  return (mark as { info?: Spot } | undefined)?.info ?? (mark?.data as { info?: Spot } | undefined)?.info
}

/** The tip opens toward the middle of the window, so that it is never cut off. */
function point(mark?: ECElementEvent): void {
  const text = spotOf(mark)?.tip
  const pointer = mark?.event?.event
  if (!text || !(pointer instanceof MouseEvent)) return void (tip.value = undefined)
  const { clientX: x, clientY: y } = pointer
  const across = x < innerWidth / 2 ? { left: `${x + 14}px` } : { right: `${innerWidth - x + 14}px` }
  const down = y < innerHeight / 2 ? { top: `${y + 14}px` } : { bottom: `${innerHeight - y + 14}px` }
  tip.value = { text, place: { ...across, ...down } }
}

function pick(mark: ECElementEvent): void {
  const effect = spotOf(mark)?.effect
  if (effect === undefined) return
  tip.value = undefined
  emit('pick', effect)
}
</script>

<template>
  <div ref="frame" class="frame" @mouseleave="tip = undefined" @wheel.passive="tip = undefined">
    <div class="scaled" :style="{ width: `${drawing.width * scale}px`, height: `${drawing.height * scale}px` }">
      <div class="sheet" :style="{ width: `${drawing.width}px`, transform: `scale(${scale})` }">
        <ChartView
          :option="drawing.option"
          :width="drawing.width"
          :height="drawing.height"
          :label="label"
          @point="point"
          @pick="pick"
        />
        <slot :scale="scale" />
      </div>
    </div>
    <div v-if="tip" class="tip small" role="tooltip" :style="tip.place">{{ tip.text }}</div>
  </div>
</template>

<style scoped>
.frame {
  contain: inline-size;
}
.scaled {
  position: relative;
  margin: 0 auto;
  overflow: clip;
}
.sheet {
  position: absolute;
  transform-origin: 0 0;
}
.tip {
  position: fixed;
  z-index: 3000;
  max-width: 340px;
  padding: 6px 10px;
  border-radius: 6px;
  color: var(--paper);
  background: var(--ink);
  white-space: pre-line;
  overflow-wrap: anywhere;
  pointer-events: none;
}
</style>
