import '../../no-eval'
import { describeError } from '../../../engine/input-error'
import type { ExportSource } from '../../../engine/report/export/document'
import type { MadeFile } from '../../../engine/documents/file'
import { RUN_FILES, type RunFileName } from '../../../engine/report/export/run-files'
import type { Size } from '../../../engine/drawing/layout/geometry'
import type { Table } from '../../../engine/documents/table'

/** A file that takes too long to make on the window's thread. */
export type ExportJob =
  | { kind: 'run'; name: RunFileName; source: ExportSource }
  | { kind: 'figure-pdf'; figure: Size & { svg: string; title: string } }
  | { kind: 'workbook'; tables: Map<string, Table> }

async function doJob(job: ExportJob): Promise<MadeFile> {
  switch (job.kind) {
    case 'run':
      return RUN_FILES[job.name](job.source)
    case 'figure-pdf':
      return (await import('../../../engine/documents/pdf')).figurePdf(job.figure)
    case 'workbook':
      return { bytes: await (await import('../../../engine/documents/xlsx')).workbookOf(job.tables) }
  }
}

self.onmessage = ({ data }: MessageEvent<ExportJob>) => {
  doJob(data).then(
    (file) => self.postMessage({ file }),
    (error: unknown) => self.postMessage({ failure: describeError(error) }),
  )
}
