<script setup lang="ts">
import { ref } from 'vue'

const emit = defineEmits<{ files: [files: File[]] }>()
/** Entering a child comes before leaving its parent, so this is zero only once the pointer is outside. */
const depth = ref(0)

function enter({ dataTransfer }: DragEvent): void {
  if (dataTransfer?.types.includes('Files')) depth.value++
}

function drop({ dataTransfer }: DragEvent): void {
  depth.value = 0
  if (dataTransfer?.files.length) emit('files', [...dataTransfer.files])
}
</script>

<template>
  <div @dragenter="enter" @dragleave="depth = Math.max(0, depth - 1)" @dragover.prevent @drop.prevent="drop">
    <slot />
    <div v-if="depth > 0" class="overlay">Drop the file to open it</div>
  </div>
</template>

<style scoped>
.overlay {
  position: fixed;
  inset: 12px;
  z-index: 100;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: var(--accent-wash);
  opacity: 0.94;
  font-size: 24px;
  pointer-events: none;
}
</style>
