// Reads a drawn network back from its SVG, as a reader would: by where its lines end.
import { COLOURS } from '../../engine/report/style'

const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1]
const numbers = (text = '') => (text.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number)
const unescaped = (text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&')

export function readNetwork(svg) {
  const labels = [...svg.matchAll(/(<text[^>]*text-anchor="middle"[^>]*>)([^<]*)/g)].map(([, tag, name]) => {
    const [x, y] = numbers(attribute(tag, 'transform')).slice(-2)
    return { name: unescaped(name), x, y }
  })
  const labelAt = (x, y) => labels.find((label) => Math.hypot(label.x - x, label.y - y) < 1)?.name
  const edges = [...svg.matchAll(/<path[^>]*>/g)].flatMap(([tag]) => {
    const sign = { [COLOURS.positive]: 1, [COLOURS.negative]: -1 }[attribute(tag, 'stroke')]
    const [x1, y1, x2, y2] = numbers(attribute(tag, 'd'))
    const [from, to] = [labelAt(x1, y1), labelAt(x2, y2)]
    if (!sign || !from || !to) return []
    const width = Number(attribute(tag, 'stroke-width') ?? 1)
    return [{ from, to, sign, width, dashed: attribute(tag, 'stroke-dasharray') !== undefined }]
  })
  return { nodes: labels.map(({ name }) => name), edges }
}

export const edgeKey = (from, to, sign) => `${[from, to].sort().join(' ')} ${sign > 0 ? '+' : '-'}`
