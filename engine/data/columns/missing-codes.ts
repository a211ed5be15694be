import { counted, listed, quoted } from '../../words'
import { asCode } from '../numbers'
import { isDeclaredMissing, type Code, type Column } from '../table'
import { labelsThatSayMissing } from './missing-words'
import type { CodeCount, Tally } from './tally'
import { splitNumber } from './word-scales'

/** Why a value is taken for no answer. The last two are suspicions, on which the command does not act. */
export type Reason = 'spec' | 'declared' | 'label' | 'off-scale' | 'stray-text'

export interface MissingCode extends CodeCount {
  label?: string
  reason: Reason
  /** The user overruled it: it is an answer. */
  isKept: boolean
  /** The cells hold nothing that could be an answer. */
  isFixed?: boolean
}

/** A free text of this many different words has no codes worth looking for. */
const MOST_LABELS = 200

const numberOf = (code: Code): number | undefined => (typeof code === 'number' ? code : undefined)

export const isSuspect = ({ reason, isKept }: MissingCode): boolean =>
  !isKept && (reason === 'off-scale' || reason === 'stray-text')

export function labelOf({ valueLabels }: Column, code: Code): string | undefined {
  return Object.hasOwn(valueLabels, code) ? valueLabels[code] : undefined
}

/** The values that the spec names, that the file declares missing, or that say so in words. */
export function knownMissingCodes(
  column: Column,
  { numbers, words }: Tally,
  missing: Code[],
  keep: Code[],
): MissingCode[] {
  const [named, kept] = [missing, keep].map((codes) => new Set(codes.map(asCode)))
  const labels = [
    ...Object.entries(column.valueLabels).map(([code, label]) => ({ label, code: numberOf(asCode(code)) })),
    ...(words.length > MOST_LABELS ? [] : words.map(({ code }) => ({ label: code, code: splitNumber(code)?.number }))),
  ]
  const sayMissing = labelsThatSayMissing(labels)
  const codes: MissingCode[] = (column.taggedMissing ?? []).map((tagged) => ({
    ...tagged,
    reason: 'declared',
    isKept: false,
    isFixed: true,
  }))
  if (named.size === 0 && sayMissing.size === 0 && !column.declaredMissing) return codes
  for (const { code, count } of [...numbers, ...words]) {
    const label = labelOf(column, code)
    const says = sayMissing.has(label ?? String(code))
    const reason = isDeclaredMissing(column, code) ? 'declared' : says ? 'label' : named.has(code) && 'spec'
    if (reason) codes.push({ code, count, label, reason, isKept: kept.has(code) })
  }
  return codes
}

/** 999 ("I don't know") */
export function codeText({ code, label }: { code: Code; label?: string }): string {
  const text = typeof code === 'string' ? quoted(code) : String(code)
  return label ? `${text} (${quoted(label)})` : text
}

export function listedCodes(codes: Code[], most?: number, conjunction?: string): string {
  const texts = codes.map((code) => codeText({ code }))
  return listed(texts, most, conjunction)
}

export function describeCodes(codes: CodeCount[]): string {
  return listed(codes.map(({ code, count }) => `${codeText({ code })} (${counted(count, 'time')})`))
}
