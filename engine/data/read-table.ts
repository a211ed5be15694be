export { readCsv as readTable } from './csv'
