/** Every call of the `Host` goes over one channel and every event over the other, each led by its name. */
export const CALL_CHANNEL = 'host:call'
export const EVENT_CHANNEL = 'host:event'
