// A list in a text field: with commas, or with semicolons where an item holds a comma.

export const itemsIn = (text: string): string[] =>
  text
    .split(text.includes(';') ? ';' : ',')
    .map((item) => item.trim())
    .filter(Boolean);

export const listText = (items: string[]): string =>
  items.some((item) => item.includes(',')) ? `${items.join('; ')};` : items.join(', ');
