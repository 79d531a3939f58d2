// Values that show what a field takes, and that its bounds allow.

const BY_TYPE = {
  boolean: 'true',
  date: '2026-12-31',
  time: '23:59:00',
  'date-time': '2026-12-31T23:59:00Z',
  'date-as-written': '2026-12-31',
  'time-as-written': '23:59:00+01:00',
  'date-time-as-written': '2026-12-31T23:59:00+01:00',
  uuid: '123e4567-e89b-12d3-a456-426614174000',
  bytes: 'SGVsbG8=',
  xml: '<note>Hello</note>',
  any: '{"key": "value"}',
};
const NUMBERS = { int: 1, long: 1, double: 1.5, decimal: 10 };
const BY_NAME = [
  [/e-?mail/i, 'ada@example.org'],
  [/url$|uri$/i, 'https://example.org'],
  [/name$/i, 'Ada'],
  [/title/i, 'Hello'],
  [/duration$/i, 'P1D'],
];

/** What an empty field shows. */
export const hint = (field) => field.default ?? BY_TYPE[field.type];

/** @param choices the values of an enum or a boolean */
export function example(field, choices) {
  if (field.flow === 'secret') return '';
  if (field.default != null) return field.default;
  if (choices) return choices[0];
  if (field.type in NUMBERS) return number(field);
  if (field.type !== 'string') return BY_TYPE[field.type] ?? '';
  const text = BY_NAME.find(([pattern]) => pattern.test(field.format ?? field.name))?.[1] ?? 'example';
  return text.padEnd(Math.min(field.minLength ?? 0, 1000), 'x').slice(0, field.maxLength);
}

function number({ name, type, min, max }) {
  const usual = name === 'limit' ? 10 : NUMBERS[type];
  if (min != null && usual < Number(min)) return min;
  return max != null && usual > Number(max) ? max : String(usual);
}
