<script setup lang="ts">
import InclusionCard from './InclusionCard.vue'
import SlabCard from './SlabCard.vue'
</script>

<template>
  <div class="stack">
    <h1>Prior</h1>
    <p class="hint">What you expect before seeing the data. The defaults suit a first analysis.</p>
    <InclusionCard />
    <SlabCard />
  </div>
</template>
