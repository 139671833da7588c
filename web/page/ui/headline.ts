/** A text's first sentence, and the rest. A full stop inside a quoted label ends nothing. */
export function splitHeadline(text: string): [headline: string, rest: string] {
  const [, headline = text, rest = ''] = /^((?:“[^”]*”|[^“])*?[.?!])\s+(?=[\p{Lu}“κ\d])(.+)$/su.exec(text) ?? [];
  return [headline, rest];
}
