// Prepared datasets, straight from columns.

export function ordinalDataset(scores) {
  const items = scores.map((column, item) => ({ name: `q${item + 1}`, categories: [...new Set(column)].sort() }))
  return { kind: 'ordinal', persons: scores[0].length, items, scores, warnings: [] }
}

export function panelDataset(values, variables) {
  const names = Array.from({ length: variables }, (_, i) => 'abcdefghij'[i])
  const waves = Array.from({ length: values.length / variables }, (_, wave) => String(wave + 1))
  return { kind: 'panel', persons: values[0].length, variables: names, waves, values, warnings: [] }
}
