const DOES_NOT_KNOW = String.raw`(i )?(really )?(dont|do not) know|dk|cant say|cannot say|cant choose|(ik )?weet (ik |het |ik het )?(echt )?niet|geen idee`
const WILL_NOT_SAY = String.raw`(i |id |i would |would )?(prefer not to|prefer to not|rather not|(dont|do not) (want|wish) to|declined? to|refused? to) (say|answer|tell|respond|disclose)|refus(ed|al)|no (answer|response)|not (answered|asked)|missing( value)?|(dat |ik )?wil (ik |het |ik het |dit |dat )?(liever )?niet (zeggen|beantwoorden|antwoorden)|(dat |ik )?zeg (ik |het |ik het )?liever niet|geen antwoord|weiger(t|ing)|ontbre(ekt|kend)`
const DOES_NOT_APPLY = String.raw`not applicable|inapplicable|(does not|doesnt) apply|na|n a|niet van toepassing|n ?v ?t`
const SAYS_MISSING = new RegExp(`^(${DOES_NOT_KNOW}|${WILL_NOT_SAY}|${DOES_NOT_APPLY})( (or|of) .*)?$`)
const APPLIES = /\b(applicable|applies|apply|van toepassing)\b/
const LONGEST_LABEL = 120

/** Lower case, without punctuation. */
export function plainWords(text: string): string {
  return text
    .slice(0, LONGEST_LABEL)
    .replace(/['’‘`´]/g, '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}

/** Whether a label starts by saying "don't know", "prefer not to say" or "not applicable", in English or Dutch. */
export function saysMissing(label: string): boolean {
  const [first] = label
    .slice(0, LONGEST_LABEL)
    .replace(/^\s*[([]?(-?\d+)?[\s.:=)\]-]*/, '')
    .replace(/^n\/a\b/i, 'na')
    .split(/[,;:/(]| [-–] /)
  return SAYS_MISSING.test(plainWords(first))
}

/** The labels of one column that say so. "Does not apply" is an answer on a scale that goes on to "applies fully". */
export function labelsThatSayMissing(labels: string[]): Set<string> {
  const found = labels.filter(saysMissing)
  const applies = (label: string): boolean => APPLIES.test(plainWords(label))
  const isAnchor = found.some(applies) && labels.some((label) => applies(label) && !saysMissing(label))
  return new Set(isAnchor ? found.filter((label) => !applies(label)) : found)
}
