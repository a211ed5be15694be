<script setup lang="ts">
import { computed } from 'vue'
import { describeCodes } from '../../engine/data/choose-items'
import type { CodeCount } from '../../engine/data/missing-codes'

const { answers } = defineProps<{ answers: CodeCount[] }>()
const most = computed(() => Math.max(...answers.map(({ count }) => count)))
</script>

<template>
  <span class="row" :title="describeCodes(answers)">
    <span class="bars">
      <span v-for="{ code, count } in answers" :key="code" :style="{ height: `${(100 * count) / most}%` }" />
    </span>
    {{ answers[0].code }} to {{ answers[answers.length - 1].code }}
  </span>
</template>

<style scoped>
.bars {
  display: flex;
  align-items: flex-end;
  gap: 1px;
  width: 84px;
  height: 20px;
}
.bars span {
  flex: 1;
  min-height: 1px;
  background: var(--el-color-primary-light-5);
}
</style>
