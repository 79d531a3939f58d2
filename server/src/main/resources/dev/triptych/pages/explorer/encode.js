// Values as JSON, SOAP and XML-RPC. What was typed goes out as typed, digit for digit; the server judges it.
import { compact, Numeral, parseExactly } from './json.js';
import { definition, isNumber, members, subtypeOf } from './types.js';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

export const indent = (text) => text.replace(/^/gm, '  ');

function block(open, lines, close, separator = '\n') {
  return lines.length === 0 ? open + close : `${open}\n${indent(lines.join(separator))}\n${close}`;
}

export const element = (name, children, attributes = '') => block(`<${name}${attributes}>`, children, `</${name}>`);

export const leaf = (name, text) => `<${name}>${text.replace(/[<>&\r\n\u2028\u2029]/g, escapeXml)}</${name}>`;

const escapeXml = (c) => ({ '<': '&lt;', '>': '&gt;', '&': '&amp;' })[c] ?? `&#${c.charCodeAt(0)};`;

export function json(service, type, value) {
  if (value === null) return 'null';
  if (type === 'any') return compact(parseExactly(value));
  if (type.list) return block('[', value.map((item) => json(service, type.list, item)), ']', ',\n');
  if (value instanceof Map) return jsonObject(service, members(service, type, value));
  const isBare = (isNumber(type) && JSON_NUMBER.test(value)) || (type === 'boolean' && value !== '');
  return isBare ? value : JSON.stringify(value).replace(/[\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);
}

export function jsonObject(service, given) {
  const lines = given.map(({ field, value }) => `${JSON.stringify(field.name)}: ${json(service, field.type, value)}`);
  return block('{', lines, '}', ',\n');
}

/** A list that cannot be null repeats its field's element, except in a patch. */
export function soapFields(service, given, inPatch = false) {
  return given.flatMap(({ field, value }) =>
    value !== null && field.type.list && field.presence !== 'optional' && !inPatch
      ? value.map((item) => soap(service, field.name, field.type.list, item))
      : [soap(service, field.name, field.type, value)],
  );
}

function soap(service, name, type, value) {
  if (value === null) return `<${name} xsi:nil="true"/>`;
  if (type.list) {
    const item = definition(service, type.list)?.singular ?? 'item';
    return element(name, value.map((each) => soap(service, item, type.list, each)));
  }
  if (type.map) {
    return element(name, [...value].map(([key, each]) => element('entry', [leaf('key', key), soap(service, 'value', type.map, each)])));
  }
  if (!(value instanceof Map)) return leaf(name, value);
  const subtype = subtypeOf(service, type, value);
  const fields = members(service, type, value).slice(subtype ? 1 : 0);
  return element(name, soapFields(service, fields, definition(service, type).kind === 'patch'), subtype ? ` xsi:type="${subtype}"` : '');
}

export function xmlRpc(service, type, value) {
  if (value == null) return '<value><nil/></value>';
  if (type === 'any') return xmlRpcAny(parseExactly(value));
  if (type.list) return block('<value><array><data>', value.map((item) => xmlRpc(service, type.list, item)), '</data></array></value>');
  if (value instanceof Map) {
    const lines = members(service, type, value).map((each) =>
      element('member', [leaf('name', each.field.name), xmlRpc(service, each.field.type, each.value)]),
    );
    return block('<value><struct>', lines, '</struct></value>');
  }
  return `<value>${type === 'boolean' ? leaf('boolean', { true: '1', false: '0' }[value] ?? '') : leaf(xmlRpcType(type, value), value)}</value>`;
}

function xmlRpcAny(value) {
  if (value instanceof Numeral) return xmlRpc(null, /^-?\d{1,18}$/.test(value.digits) ? 'long' : 'double', value.digits);
  if (Array.isArray(value)) return block('<value><array><data>', value.map(xmlRpcAny), '</data></array></value>');
  if (value instanceof Map) {
    return block('<value><struct>', [...value].map(([key, each]) => element('member', [leaf('name', key), xmlRpcAny(each)])), '</struct></value>');
  }
  return xmlRpc(null, typeof value, value === null ? null : String(value));
}

function xmlRpcType(type, value) {
  if (type === 'long') return Math.abs(Number(value)) < 2 ** 31 ? 'int' : 'i8';
  return { int: 'int', double: 'double', decimal: 'double', bytes: 'base64', 'date-time': 'dateTime.iso8601' }[type] ?? 'string';
}
