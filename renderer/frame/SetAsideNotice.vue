<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus'
import { onUnmounted } from 'vue'
import { quoted } from '../../engine/words'
import { useData } from '../stores/data'
import { useHistory } from '../stores/history'

const data = useData()
const history = useHistory()
// It stays until the user moves on, so that no tick shifts the rows under the pointer.
onUnmounted(() => (data.setAside = undefined))
</script>

<template>
  <ElAlert v-if="data.setAside" type="info" show-icon @close="data.setAside = undefined">
    <template #title>
      The choices that you made for {{ quoted(data.setAside) }} have been set aside.
      <ElButton link type="primary" @click="history.undoOpening">Go back to those data</ElButton>
    </template>
  </ElAlert>
</template>

<style scoped>
.el-button {
  vertical-align: baseline;
}
</style>
