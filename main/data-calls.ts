import type { DataCalls } from '../engine/host/data-calls'
import type { OpenData } from '../engine/run/open-data'
import type { FileDialogs } from './dialogs'
import { readSourceFile } from './files'

const FILTERS = [
  { name: 'CSV files', extensions: ['csv', 'tsv', 'txt'] },
  { name: 'All files', extensions: ['*'] },
]

export function dataCalls(data: OpenData, dialogs: FileDialogs): DataCalls {
  return {
    chooseFile: async () => {
      const paths = await dialogs.pickToOpen('Open data', FILTERS)
      return paths && data.open(await readSourceFile(paths[0]))
    },
    openFile: (file) => data.open(file),
    openExample: () => data.open('example'),
    check: (spec) => data.check(spec),
  }
}
