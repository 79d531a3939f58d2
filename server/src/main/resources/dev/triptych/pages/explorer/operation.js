// The page of one operation: its documentation, its form, and the same call in each protocol.
import { h } from './dom.js';
import { createForm } from './form.js';
import { createPanel } from './panel.js';
import { protocols } from './protocols.js';
import { definition, label } from './types.js';

export function createOperationView(service, operation, signIn) {
  const isWrite = operation.verb !== 'GET';
  const form = createForm(service, operation);
  const panels = protocols
    .filter((protocol) => operation.rpcName || protocol.id === 'rest')
    .map((protocol, index) =>
      createPanel(protocol, operation, (masked) => protocol.request(service, operation, form.read(masked)), index === 0));
  const button = h('button', { class: 'primary', id: 'run' });
  const outcome = h('p', { id: 'outcome', role: 'status' });
  let running = false;

  function refresh() {
    panels.forEach((panel) => panel.showRequest());
    const chosen = panels.filter((panel) => panel.isChosen());
    button.textContent = chosen.length > 1 ? 'Run on all five' : `Run on ${chosen[0].title}`;
  }

  async function run(event) {
    event.preventDefault();
    if (running) return;
    running = true;
    panels.forEach((panel) => panel.clear());
    outcome.className = '';
    outcome.textContent = 'Running…';
    const failures = await Promise.all(panels.filter((panel) => panel.isChosen()).map((panel) => panel.run(form.paths())));
    running = false;
    const failure = failures.filter(Boolean).sort((a, b) => b.errors.length - a.errors.length)[0];
    const unplaced = form.showErrors(failure?.errors ?? []);
    outcome.className = failure ? 'error' : '';
    outcome.textContent = !failure ? 'Done.' : failure.errors.length > 0 && unplaced.length === 0 ? 'Check the marked fields.' : failure.message;
    if (failure?.needsSignIn) outcome.append(' ', h('button', { type: 'button', class: 'small', click: signIn }, 'Sign in'));
    form.element.querySelector(':is(input, select)[aria-invalid=true]')?.focus();
  }

  refresh();
  return h('form', { submit: run, input: refresh, novalidate: true },
    h('p', { class: 'service' }, `${service.name} · version ${service.version}`),
    h('h1', {}, operation.name),
    h('p', { class: 'facts' },
      h('span', { class: `verb ${operation.verb}` }, operation.verb),
      h('code', {}, `/rest${service.oldest ? '' : `/v${service.version}`}${operation.path}`),
      h('span', { class: 'tag' }, `access: ${operation.access.label}`)),
    operation.doc && h('p', { class: 'doc' }, operation.doc),
    result(service, operation.result),
    h('div', { class: 'card' }, form.element, h('div', { class: 'actions' }, button, outcome)),
    h('h2', {}, 'Signature', h('span', { class: 'hint' }, note(operation, isWrite))),
    h('div', { class: 'panels' }, panels.map((panel) => panel.element)));
}

function note(operation, isWrite) {
  if (!operation.rpcName) return 'This route is a shorthand that only REST has.';
  return isWrite ? 'A write runs once, on the protocol that you choose.' : 'A read runs on every protocol at once.';
}

/** The result's type, opening onto each record and enum that it uses. */
function result(service, type) {
  const used = new Map();
  (function collect(each) {
    const defined = definition(service, each);
    if (each?.list || each?.map) collect(each.list ?? each.map);
    if (defined && !used.has(each.ref)) {
      used.set(each.ref, defined);
      defined.fields?.forEach((field) => collect(field.type));
    }
  })(type);
  const title = ['Returns ', h('code', {}, label(type))];
  if (used.size === 0) return h('p', { class: 'returns' }, title);
  return h('details', { class: 'returns' }, h('summary', {}, title), [...used].map(([name, defined]) =>
    h('table', {}, h('caption', {}, name, h('span', { class: 'hint' }, defined.doc ?? defined.values.join(', '))),
      (defined.fields ?? []).filter((field) => field.flow !== 'secret').map((field) =>
        h('tr', {}, h('th', { scope: 'row' }, field.name),
          h('td', {}, label(field.type) + (field.presence === 'optional' ? ' or null' : '')), h('td', {}, field.doc))))));
}
