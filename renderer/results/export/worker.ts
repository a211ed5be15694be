import '../../no-eval'
import { describeError } from '../../../engine/input-error'
import { doJob, type ExportJob } from './jobs'

self.onmessage = ({ data }: MessageEvent<ExportJob>) => {
  doJob(data).then(
    (file) => self.postMessage({ file }),
    (error: unknown) => self.postMessage({ failure: describeError(error) }),
  )
}
