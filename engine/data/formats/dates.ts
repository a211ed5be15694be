export const DAY_SECONDS = 86_400

/** "2021-05-03", or "2021-05-03 14:30:00", from the seconds since midnight of a day given in UTC milliseconds. */
export function dateText(seconds: number, epoch: number): string {
  const date = new Date(epoch + 1000 * Math.round(seconds))
  if (Number.isNaN(date.getTime())) return String(seconds)
  return date.toISOString().slice(0, -5).replace('T', ' ').replace(' 00:00:00', '')
}

/** "14:30:00". The hours of a duration may pass 24. */
export function timeText(seconds: number): string {
  const whole = Math.round(Math.abs(seconds))
  const parts = [whole / 3600, (whole / 60) % 60, whole % 60].map((part) => String(Math.floor(part)).padStart(2, '0'))
  return (seconds < 0 ? '-' : '') + parts.join(':')
}
