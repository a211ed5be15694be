import { escapeHtml } from './markup'

/** In APA style. The source is set in italics. */
export interface Reference {
  inText: string
  opening: string
  source: string
  closing: string
}

/** The source stands between asterisks. */
const REFERENCES = {
  zigzag:
    'Bierkens, J., Fearnhead, P., & Roberts, G. (2019). The Zig-Zag process and super-efficient sampling for Bayesian analysis of big data. *The Annals of Statistics, 47*(3), 1288–1320. https://doi.org/10.1214/18-AOS1715',
  boomerang:
    'Bierkens, J., Grazzi, S., Kamatani, K., & Roberts, G. (2020). The Boomerang sampler. *Proceedings of Machine Learning Research, 119*, 908–918.',
  sticky:
    'Bierkens, J., Grazzi, S., van der Meulen, F., & Schauer, M. (2023). Sticky PDMP samplers for sparse and local inference problems. *Statistics and Computing, 33*. https://doi.org/10.1007/s11222-022-10180-5',
  bps: 'Bouchard-Côté, A., Vollmer, S. J., & Doucet, A. (2018). The Bouncy Particle Sampler: A nonreversible rejection-free Markov chain Monte Carlo method. *Journal of the American Statistical Association, 113*(522), 855–867. https://doi.org/10.1080/01621459.2017.1294075',
  reversibleJump:
    'Green, P. J. (1995). Reversible jump Markov chain Monte Carlo computation and Bayesian model determination. *Biometrika, 82*(4), 711–732. https://doi.org/10.1093/biomet/82.4.711',
  randomIntercepts:
    'Hamaker, E. L., Kuiper, R. M., & Grasman, R. P. P. P. (2015). A critique of the cross-lagged panel model. *Psychological Methods, 20*(1), 102–116. https://doi.org/10.1037/a0038889',
  predictability:
    'Haslbeck, J. M. B., & Waldorp, L. J. (2018). How well do network models predict observations? On the importance of predictability in network models. *Behavior Research Methods, 50*, 853–861. https://doi.org/10.3758/s13428-017-0910-x',
  bayesianNetworks:
    'Huth, K. B. S., de Ron, J., Goudriaan, A. E., Luigjes, J., Mohammadi, R., van Holst, R. J., Wagenmakers, E.-J., & Marsman, M. (2023). Bayesian analysis of cross-sectional networks: A tutorial in R and JASP. *Advances in Methods and Practices in Psychological Science, 6*(4), 1–18. https://doi.org/10.1177/25152459231193334',
  bridge:
    'Jones, P. J., Ma, R., & McNally, R. J. (2021). Bridge centrality: A network approach to understanding comorbidity. *Multivariate Behavioral Research, 56*(2), 353–367. https://doi.org/10.1080/00273171.2019.1614898',
  guidelines:
    'Kruschke, J. K. (2021). Bayesian analysis reporting guidelines. *Nature Human Behaviour, 5*(10), 1282–1291. https://doi.org/10.1038/s41562-021-01177-7',
  ordinalField:
    'Marsman, M., van den Bergh, D., & Haslbeck, J. M. B. (2025). Bayesian analysis of the ordinal Markov random field. *Psychometrika, 90*(1), 146–182. https://doi.org/10.1017/psy.2024.4',
  splitHamiltonian:
    'Shahbaba, B., Lan, S., Johnson, W. O., & Neal, R. M. (2014). Split Hamiltonian Monte Carlo. *Statistics and Computing, 24*(3), 339–349. https://doi.org/10.1007/s11222-012-9373-1',
  paper:
    'van den Bergh, D., & Marsman, M. (n.d.). *Accelerating Bayesian variable selection using piecewise deterministic Markov processes* [Manuscript].',
}

/** Up to two authors are named in the text, and more by the first. */
function parseReference(entry: string): Reference {
  const [opening, source, closing] = entry.split('*')
  const [authors, year] = opening.split(/ \(|\)/)
  const names = authors.split(/, (?:& )?/).filter((part) => !part.endsWith('.'))
  return { inText: `${names.length > 2 ? `${names[0]} et al.` : names.join(' & ')}, ${year}`, opening, source, closing }
}

export function cite(key: keyof typeof REFERENCES): string {
  return parseReference(REFERENCES[key]).inText
}

/** The works that a text cites, in alphabetical order. */
export function referencesIn(text: string): Reference[] {
  return Object.values(REFERENCES)
    .map(parseReference)
    .filter(({ inText }) => text.includes(inText))
}

export function referenceHtml({ opening, source, closing }: Reference): string {
  return `${escapeHtml(opening)}<i>${escapeHtml(source)}</i>${escapeHtml(closing)}`
}

export function referenceText({ opening, source, closing }: Reference): string {
  return opening + source + closing
}
