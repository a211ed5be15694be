<script setup lang="ts">
import { ElInputNumber, ElOption, ElSelect } from 'element-plus'
import { computed } from 'vue'

const KINDS = { usual: 'Like the others', own: 'Its own probability', in: 'Fixed in', out: 'Fixed out' }
const FIRST = { usual: undefined, own: 0.5, in: 1, out: 0 }
const KIND_NAMES = Object.keys(KINDS) as (keyof typeof KINDS)[]

defineProps<{ label: string }>()
const probability = defineModel<number | undefined>({ required: true })
const kind = computed({
  get: () => KIND_NAMES.find((kind) => FIRST[kind] === probability.value) ?? 'own',
  set: (kind) => (probability.value = FIRST[kind]),
})
</script>

<template>
  <span class="own">
    <ElSelect v-model="kind" :aria-label="label">
      <ElOption v-for="(title, value) in KINDS" :key="value" :label="title" :value="value" />
    </ElSelect>
    <ElInputNumber
      v-if="kind === 'own' && probability"
      :model-value="probability"
      :value-on-clear="probability"
      :aria-label="`${label}: probability`"
      :min="Math.min(0.001, probability)"
      :max="Math.max(0.999, probability)"
      :step="0.05"
      controls-position="right"
      align="left"
      @change="(typed) => typeof typed === 'number' && (probability = typed)"
    />
  </span>
</template>

<style scoped>
.own {
  display: inline-grid;
  grid-template-columns: 150px 104px;
  gap: 8px;
}
.el-input-number {
  width: 100%;
}
</style>
