/** Spaces out a recurring chore, so that it takes no more than a twentieth of the time however slow it is. */
export class Pace {
  private dueAt: number

  constructor(
    private readonly leastSeconds: number,
    firstAfterSeconds = leastSeconds,
  ) {
    this.dueAt = performance.now() + 1000 * firstAfterSeconds
  }

  get due(): boolean {
    return performance.now() >= this.dueAt
  }

  async time<Value>(chore: () => Promise<Value>): Promise<Value> {
    const began = performance.now()
    const value = await chore()
    const ended = performance.now()
    this.dueAt = ended + Math.max(1000 * this.leastSeconds, 19 * (ended - began))
    return value
  }
}
