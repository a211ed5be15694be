<script setup lang="ts">
import { ElAlert } from 'element-plus'
import { onErrorCaptured, ref } from 'vue'
import { toFailure } from '../../engine/input-error'

const message = ref<string>()

// The error goes on to the console.
onErrorCaptured((error) => {
  const failure = toFailure(error)
  message.value ??= failure.isInputError
    ? failure.message
    : `Part of this screen could not be shown (${failure.message}). Your project is unharmed, and the other steps still ` +
      'work. If it came from someone else, the file may be damaged.'
})
</script>

<template>
  <ElAlert v-if="message" type="error" show-icon :closable="false" :title="message" />
  <slot />
</template>
