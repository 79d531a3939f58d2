// Reads JSON without rounding its numbers.

export class Numeral {
  constructor(digits) {
    this.digits = digits;
  }
}

/** Objects become Maps, and numbers Numerals. Throws if the text is not JSON. */
export function parseExactly(text) {
  JSON.parse(text);
  // A letter in front keeps a number apart from text, and stops a key such as "2" from being sorted first.
  const marked = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? `"s${token.slice(1)}` : `"n${token}"`);
  return unmark(JSON.parse(marked));
}

function unmark(value) {
  if (typeof value === 'string') return value.startsWith('n') ? new Numeral(value.slice(1)) : value.slice(1);
  if (Array.isArray(value)) return value.map(unmark);
  if (value === null || typeof value === 'boolean') return value;
  return new Map(Object.entries(value).map(([key, each]) => [key.slice(1), unmark(each)]));
}

/** The JSON of such a value, on one line. */
export function compact(value) {
  if (value instanceof Numeral) return value.digits;
  if (Array.isArray(value)) return `[${value.map(compact).join(', ')}]`;
  if (value instanceof Map) return `{${[...value].map(([key, each]) => `${JSON.stringify(key)}: ${compact(each)}`).join(', ')}}`;
  return JSON.stringify(value);
}
