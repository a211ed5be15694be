import { ipcMain, type BrowserWindow } from 'electron'
import * as z from 'zod'
import { CALL_INPUTS, type CallName, type HostCalls, type HostEvents } from '../engine/host/host'
import { toFailure, type Outcome } from '../engine/input-error'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'
import { PAGE_URL } from './page'

const callName = z.enum(Object.keys(CALL_INPUTS) as CallName[])

/** Answers the calls of our own page in this window, and of nothing else. */
export function serveCalls(window: BrowserWindow, calls: HostCalls): void {
  ipcMain.handle(CALL_CHANNEL, async (event, sentName: unknown, input: unknown): Promise<Outcome<unknown>> => {
    try {
      if (event.sender !== window.webContents || event.senderFrame?.url !== PAGE_URL) {
        throw new Error('A call came from outside the window.')
      }
      const name = callName.parse(sentName)
      return { ok: true, output: await (calls[name] as (input: unknown) => unknown)(CALL_INPUTS[name].parse(input)) }
    } catch (error) {
      return { ok: false, failure: toFailure(error) }
    }
  })
}

export function sendEvent<Name extends keyof HostEvents>(
  window: BrowserWindow,
  name: Name,
  payload: HostEvents[Name],
): void {
  if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, name, payload)
}
