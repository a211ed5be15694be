<script setup lang="ts">
import { ElCheckbox, ElRadio, ElRadioGroup } from 'element-plus'
import { computed } from 'vue'
import { textFile, type MadeFile } from '../../../engine/documents/file'
import { millimetres, svgOf } from '../../../engine/documents/svg'
import type { DrawFigure } from '../../../engine/analyses/presentation'
import { COLUMN_MILLIMETRES, type ColumnWidth } from '../../../engine/drawing/settings'
import DrawingView from '../../components/DrawingView.vue'
import { useFigures } from '../../stores/figures'
import BusyButton from './BusyButton.vue'
import { pngOf } from './canvas-png'
import { inWorker } from './in-worker'
import { textParts, useExport } from './use-export'

const WIDTH_NAMES: Record<ColumnWidth, string> = { single: 'One column', middle: '1½ columns', double: 'Two columns' }

const { draw } = defineProps<{ name: string; draw: DrawFigure }>()
const figures = useFigures()
const { busy, save, copy } = useExport()
const figure = computed(() => draw(figures.printLook))
const widened = computed(() => millimetres(figure.value.width) > COLUMN_MILLIMETRES[figures.settings.width])
const png = (): Promise<Uint8Array<ArrayBuffer>> => pngOf(figure.value, figures.settings.dpi)

const FORMATS: Record<string, () => MadeFile | Promise<MadeFile>> = {
  pdf: () => {
    const { width, height, title } = figure.value
    return inWorker({ kind: 'figure-pdf', figure: { width, height, title, svg: svgOf(figure.value) } })
  },
  svg: () => textFile(svgOf(figure.value)),
  png: async () => ({ bytes: await png() }),
}

const copyImage = (): Promise<void> =>
  copy('figure', () => ({ 'image/png': png().then((bytes) => new Blob([bytes], { type: 'image/png' })) }))
const copyCaption = (): Promise<void> =>
  copy('caption', () => textParts(`${figure.value.title}. ${figure.value.caption}`))
</script>

<template>
  <div class="form">
    <div class="paper">
      <DrawingView :drawing="figure" :label="`Preview of ${figure.title}`" :largest-scale="1" :tallest="500" />
    </div>
    <div class="stack">
      <div>
        <h3>Width</h3>
        <ElRadioGroup v-model="figures.settings.width" aria-label="Width">
          <ElRadio v-for="(title, width) in WIDTH_NAMES" :key="width" :value="width">
            {{ title }} ({{ COLUMN_MILLIMETRES[width] }} mm)
          </ElRadio>
        </ElRadioGroup>
      </div>
      <div>
        <h3>Style</h3>
        <ElRadioGroup v-model="figures.settings.greyscale" aria-label="Style">
          <ElRadio :value="false">Colour</ElRadio>
          <ElRadio :value="true">Greyscale</ElRadio>
        </ElRadioGroup>
        <ElCheckbox v-model="figures.settings.showKey">With the key to short labels</ElCheckbox>
      </div>
      <div>
        <h3>Resolution of PNG</h3>
        <ElRadioGroup v-model="figures.settings.dpi" aria-label="Resolution of PNG">
          <ElRadio v-for="dpi in [300, 600]" :key="dpi" :value="dpi">{{ dpi }} dpi</ElRadio>
        </ElRadioGroup>
      </div>
      <p class="hint small" role="status">
        {{ millimetres(figure.width) }} × {{ Math.round(millimetres(figure.height)) }} mm.
        {{ widened ? 'At a smaller width its labels could not be read.' : '' }}
        These choices apply to all figures, on screen too.
      </p>
      <div class="buttons">
        <BusyButton
          v-for="(make, format) in FORMATS"
          :key="format"
          :type="format === 'pdf' ? 'primary' : 'default'"
          :class="{ whole: format === 'pdf' }"
          :busy="busy === `${name}.${format}`"
          @click="save(`${name}.${format}`, make)"
        >
          Save {{ format.toUpperCase() }}
        </BusyButton>
        <BusyButton :busy="busy === 'figure'" @click="copyImage">Copy image</BusyButton>
        <BusyButton :busy="false" @click="copyCaption">Copy caption</BusyButton>
      </div>
    </div>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 236px;
  gap: 20px;
}
.paper {
  display: grid;
  align-content: center;
  height: 518px;
  padding: 8px;
  border: 1px solid var(--rule);
  border-radius: 6px;
  /* The colour of the export, in either theme. */
  background: #fff;
}
.buttons {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  margin-top: auto;
}
</style>
