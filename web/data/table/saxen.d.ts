// The package has no declarations. These are the parts in use.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', visit: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: 'closeTag' | 'text' | 'cdata', visit: (nameOrText: string) => void): this;
    on(event: 'error', visit: (error: Error, place: () => { line: number }) => void): this;
    parse(xml: string): void;
  }
}
