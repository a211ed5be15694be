<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus'
import { computed, ref } from 'vue'
import { ZERO_QUESTION } from '../../engine/data/steps/rare-zeros'
import { counted, listed } from '../../engine/words'
import { useData } from '../stores/data'
import { nextChoice } from '../core/choices'
import { withoutSpecHints } from '../core/words'
import CodeQuestions from './CodeQuestions.vue'

const FIRST_NOTES = 6

defineEmits<{ reviewCodes: [] }>()
const data = useData()
const showsAll = ref(false)
const notes = computed(() => {
  const own = (data.view && data.analysis.choices.notes?.(data.choices, data.view)) ?? []
  // The question about zeros is asked with buttons.
  return [...own, ...(data.check?.warnings ?? [])]
    .filter((note) => !note.startsWith(ZERO_QUESTION))
    .map(withoutSpecHints)
})
const ready = computed(() => {
  if (!data.check) return 'Checking the data…'
  return `Ready to run: ${listed([...data.analysis.data.sizes(data.check), counted(data.check.persons, 'participant')])}.`
})
</script>

<template>
  <section class="stack" aria-label="Summary">
    <ElAlert
      v-if="data.problem"
      :type="data.problem === nextChoice(data.choices) ? 'info' : 'error'"
      :closable="false"
      :title="withoutSpecHints(data.problem)"
    />
    <ElAlert v-else :type="data.check ? 'success' : 'info'" show-icon :closable="false" :title="ready" />
    <div v-if="data.earlier" class="aside offer">
      <p>These data have the columns that your earlier choices name.</p>
      <ElButton @click="data.change(data.earlier)">Apply my earlier choices</ElButton>
    </div>
    <component :is="data.analysis.data.aside" v-if="data.analysis.data.aside" />
    <CodeQuestions @review="$emit('reviewCodes')" />
    <div v-if="notes.length > 0" class="aside card">
      <h2>Good to know</h2>
      <ul class="bare small" aria-label="Notes">
        <li v-for="note in showsAll ? notes : notes.slice(0, FIRST_NOTES)" :key="note">{{ note }}</li>
      </ul>
      <ElButton v-if="notes.length > FIRST_NOTES" link type="primary" @click="showsAll = !showsAll">
        {{ showsAll ? 'Show fewer' : `Show all ${notes.length} notes` }}
      </ElButton>
    </div>
  </section>
</template>

<style scoped>
section :deep(.aside) {
  display: flex;
  flex-direction: column;
  align-items: flex-start;
  gap: 8px;
  padding: 12px 16px;
  border-radius: 8px;
  overflow-wrap: anywhere;
}
.offer {
  background: var(--accent-wash);
}
h2 {
  font-size: var(--text-body);
}
li + li {
  margin-top: 8px;
  padding-top: 8px;
  border-top: 1px solid var(--rule);
}
</style>
