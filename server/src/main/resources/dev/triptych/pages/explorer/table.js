// A list of rows as a table. The server searches and pages it if the operation can; otherwise this page does.
import { h } from './dom.js';
import { compact, Numeral, parseExactly } from './json.js';

const ROWS_PER_PAGE = 25;

/** The rows of a JSON reply, and the object around them; undefined if it holds no list of records. */
export function rowsIn(text) {
  let body;
  try {
    body = parseExactly(text);
  } catch {
    return undefined;
  }
  const result = (body instanceof Map && body.get('result')) || body;
  const around = result instanceof Map ? result : new Map();
  const rows = around.get('data') ?? (around.size === 1 ? [...around.values()][0] : result);
  return Array.isArray(rows) && rows.every((row) => row instanceof Map) ? { rows, around } : undefined;
}

/**
 * @param form the operation's form, whose search, page and after are set from here
 * @param rerun runs the operation again; undefined for a write, which must not be repeated
 */
export function createTable({ rows, around }, form, rerun) {
  const takes = (name) => rerun && form.get(name) !== undefined;
  const ask = (values) => {
    Object.entries(values).forEach(([name, text]) => form.set(name, text));
    rerun();
  };
  const asksServer = takes('search');
  const search = h('input', {
    type: 'search',
    'aria-label': 'Search the rows',
    placeholder: asksServer ? 'Search, then press Enter' : 'Filter these rows',
    value: asksServer && form.get('search'),
    input(event) {
      event.stopPropagation();
      if (!asksServer) show(0);
    },
    keydown(event) {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      if (asksServer) ask({ search: search.value, page: '', after: '' });
    },
  });
  const pager = h('div', { class: 'pager' });
  const holder = h('div', { class: 'rows', tabindex: 0, role: 'region', 'aria-label': 'Rows' });

  function show(start) {
    const word = asksServer ? '' : search.value.toLowerCase();
    const found = rows.filter((row) => !word || [...row.values()].some((value) => text(value).toLowerCase().includes(word)));
    const remote = (takes('page') && byNumber(around, rows, ask)) || (takes('after') && byCursor(around, rows, form, ask));
    const paging = remote || locally(found, start, show);
    holder.replaceChildren(table(remote ? found : found.slice(start, start + ROWS_PER_PAGE)));
    pager.replaceChildren(h('span', { class: 'hint' }, paging.label), ...paging.steps.map(([title, go]) =>
      h('button', { type: 'button', class: 'small', disabled: !go, click: go }, title)));
  }

  show(0);
  return h('div', { class: 'table' }, h('div', { class: 'tools' }, search, pager), holder);
}

const range = (start, count, total) => (count === 0 ? `0 of ${total}` : `${start + 1}–${start + count} of ${total}`);

function byNumber(around, rows, ask) {
  const number = (value) => Number(value?.digits ?? value);
  const [total, limit] = [number(around.get('total_count')), number(around.get('limit'))];
  const page = number(around.get('page') ?? around.get('pagination')?.get?.('page'));
  return [total, limit, page].every(Number.isFinite) && {
    label: range((page - 1) * limit, rows.length, total),
    steps: [['Previous', page > 1 && (() => ask({ page: page - 1 }))], ['Next', page * limit < total && (() => ask({ page: page + 1 }))]],
  };
}

function byCursor(around, rows, form, ask) {
  const next = around.get('next');
  return {
    label: rows.length === 1 ? '1 row' : `${rows.length} rows`,
    steps: [['First', form.get('after') && (() => ask({ after: '' }))], ['Next', next && (() => ask({ after: next }))]],
  };
}

function locally(rows, start, show) {
  const end = Math.min(start + ROWS_PER_PAGE, rows.length);
  return {
    label: range(start, end - start, rows.length),
    steps: [['Previous', start > 0 && (() => show(start - ROWS_PER_PAGE))], ['Next', end < rows.length && (() => show(end))]],
  };
}

const text = (value) => (typeof value === 'string' ? value : compact(value));

function table(rows) {
  if (rows.length === 0) return h('p', { class: 'hint' }, 'No rows.');
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  return h('table', {},
    h('thead', {}, h('tr', {}, columns.map((name) => h('th', { scope: 'col' }, name)))),
    h('tbody', {}, rows.map((row) => h('tr', {}, columns.map((name) => cell(row.get(name)))))));
}

function cell(value) {
  if (value == null) return h('td', { class: 'soft' }, value === null ? 'null' : '');
  return h('td', { class: value instanceof Numeral && 'number' }, text(value));
}
