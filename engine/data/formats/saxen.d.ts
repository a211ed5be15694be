// The library has no types of its own. These cover what we use.
declare module 'saxen' {
  type Decode = (text: string) => string

  export class Parser {
    on(event: 'openTag', listener: (name: string, attributes: () => Record<string, string> | false) => void): this
    on(event: 'closeTag' | 'cdata', listener: (value: string) => void): this
    on(event: 'text', listener: (text: string, decode: Decode) => void): this
    on(event: 'error', listener: (error: Error) => void): this
    write(xml: string): this
    end(): void
  }

  export const decode: Decode
}
