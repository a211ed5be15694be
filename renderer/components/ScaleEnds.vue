<script setup lang="ts">
import { ElInputNumber } from 'element-plus'

defineProps<{ ends: number[] }>()
/** The ends that the user has typed over those that were found. */
const typed = defineModel<(number | undefined)[]>({ required: true })
const type = (end: number, value: number | null | undefined): void =>
  void (typed.value = [0, 1].map((at) => (at === end ? (value ?? undefined) : typed.value[at])))
</script>

<template>
  <div class="row">
    <template v-for="(words, end) in ['The scale runs from', 'to']" :key="end">
      {{ words }}
      <ElInputNumber
        :model-value="ends[end]"
        :controls="false"
        size="small"
        class="short"
        :aria-label="`${end === 0 ? 'Low' : 'High'} end of the scale`"
        @change="type(end, $event)"
      />
    </template>
  </div>
</template>
