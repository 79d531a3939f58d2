// What an operation returns and how it can be rejected. A type opens only when asked, since it may lead to thousands.
import { h } from './dom.js';
import { definition, label, subtypes } from './types.js';

export function createReference(service, operation) {
  const orNull = operation.nullableResult ? ' or null' : '';
  return h('div', { class: 'reference' },
    typeView(service, operation.result, ['Returns ', h('code', {}, label(operation.result) + orNull)]),
    (operation.faults ?? []).map((fault) =>
      typeView(service, fault.detail, ['Can be rejected with ', h('code', {}, fault.name), ' ', h('span', { class: 'hint' }, fault.doc)])));
}

function typeView(service, type, title) {
  let named = type;
  while (named?.list || named?.map) named = named.list ?? named.map;
  if (!definition(service, named)) return h('p', {}, title);
  const details = h('details', {}, h('summary', {}, title));
  details.addEventListener('toggle', () => details.append(contents(service, named.ref)), { once: true });
  return details;
}

function contents(service, name) {
  const { doc, values, fields = [] } = service.types[name];
  return h('div', { class: 'members' },
    h('p', { class: 'hint' }, values?.join(', ') ?? doc),
    fields.filter((field) => field.flow !== 'secret').map((field) =>
      typeView(service, field.type, [
        h('code', {}, field.name),
        ` ${label(field.type)}${field.presence === 'optional' ? ' or null' : ''} `,
        h('span', { class: 'hint' }, field.doc),
      ])),
    subtypes(service, name).map((each) => typeView(service, { ref: each }, ['Subtype ', h('code', {}, each)])));
}
