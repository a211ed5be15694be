/** Blue and vermilion from Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const COLOURS = {
  positive: '#0072b2',
  negative: '#d55e00',
  ink: '#1c2733',
  softInk: '#4d5b69',
  rule: '#dde3e9',
  node: '#f4f6f8',
  paper: '#ffffff',
}

export const FONT_FAMILY = 'Arial, Helvetica, sans-serif'
