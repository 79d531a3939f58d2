// Shows JSON, XML and HTTP heads in colour. Each line wraps under its own indentation, so that nothing is cut off.
import { h } from './dom.js';

const LONGEST_COLOURED = 60_000;
const JSON_TOKEN = /(?<key>"[^"\\]*(?:\\.[^"\\]*)*"(?=:))|(?<string>"[^"\\]*(?:\\.[^"\\]*)*")|(?<literal>-?\d[\d.eE+-]*|\b(?:true|false|null)\b)/g;
const XML_TOKEN = /(?<key><[/?]?[^\s<>/]+|[/?]?>)|(?<string>(?<==)"[^"<]*"(?=[^<]*>))/g;

/** @param head the first line of a request or reply, then its headers */
export function showMessage(pre, head, body = '') {
  const heads = head.map((text, index) => line(text, index === 0 ? h('b', {}, text) : h('span', { class: 'soft' }, text)));
  const gap = head.length > 0 && body ? [line('', '')] : [];
  pre.replaceChildren(...heads, ...gap, bodyOf(body));
}

function bodyOf(text) {
  const pattern = { '{': JSON_TOKEN, '[': JSON_TOKEN, '<': XML_TOKEN }[text[0]];
  if (!pattern || text.length > LONGEST_COLOURED) return text;
  return h('span', {}, text.split('\n').map((each) => line(each, coloured(each, pattern))));
}

function line(text, content) {
  const element = h('span', { class: 'line' }, content, '\n');
  element.style.setProperty('--indent', text.length - text.trimStart().length);
  return element;
}

function coloured(text, pattern) {
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    parts.push(text.slice(end, match.index), match[0].startsWith('<') && end > 0 && h('wbr'), h('span', { class: `token-${kind}` }, match[0]));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}
