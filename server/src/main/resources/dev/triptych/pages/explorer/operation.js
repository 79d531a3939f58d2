// The page of one operation: its documentation, its form and result, and the same call in each protocol.
import { byId, h } from './dom.js';
import { createForm } from './form.js';
import { createPanel } from './panel.js';
import { protocols } from './protocols.js';
import { createReference } from './reference.js';
import { createResult } from './result.js';
import { definition, isRecord, isWrite } from './types.js';

const COUNTS = { 2: 'both', 3: 'all three', 4: 'all four', 5: 'all five' };

export function createOperationView(service, operation, signIn) {
  const served = protocols.filter((protocol) => operation.protocols.includes(protocol.id));
  const heading = [
    h('p', { class: 'service' }, `${service.name} · version ${service.version}`),
    h('h1', {}, operation.name),
    h('p', { class: 'facts' },
      operation.protocols.includes('rest') && [
        h('span', { class: `verb ${operation.verb}` }, operation.verb),
        h('code', {}, `/rest${service.oldest ? '' : `/v${service.version}`}${operation.path}`),
      ],
      h('span', { class: 'tag' }, `access: ${operation.access.label}`)),
    operation.doc && h('p', { class: 'doc' }, operation.doc),
    createReference(service, operation),
  ];
  if (served.length === 0) {
    return h('div', {}, heading, h('p', { class: 'card' }, "This operation is served only at its service's original path, so it cannot be run from here."));
  }
  return workbench(service, operation, served, heading, signIn);
}

function workbench(service, operation, served, heading, signIn) {
  const form = createForm(service, operation);
  const panels = served.map((protocol) =>
    createPanel(protocol, operation, (masked) => protocol.request(service, operation, form.read(masked))));
  const radios = served.map((protocol, index) => h('input', { type: 'radio', name: 'protocol', value: protocol.id, checked: index === 0 }));
  const chosen = () => panels.filter((panel, index) => !isWrite(operation) || radios[index].checked);
  const result = createResult(form, isWrite(operation) ? undefined : run);
  const button = h('button', { class: 'primary', id: 'run' });
  const outcome = h('p', { id: 'outcome', role: 'status' });
  let isRunning = false;

  function refresh() {
    panels.forEach((panel) => panel.showRequest());
    button.textContent = `Run on ${COUNTS[chosen().length] ?? chosen()[0].title}`;
  }

  async function run() {
    if (isRunning) return;
    refresh();
    panels.forEach((panel) => panel.clear());
    form.read(false);
    if (form.errors().length > 0) return report({ errors: form.errors() });
    isRunning = true;
    outcome.className = '';
    outcome.textContent = 'Running…';
    const replies = await Promise.all(chosen().map((panel) => panel.run(form.paths())));
    isRunning = false;
    result.show(replies);
    report(replies.map((reply) => reply.failure).filter(Boolean).sort((a, b) => b.errors.length - a.errors.length)[0]);
  }

  function report(failure) {
    const unplaced = form.showErrors(failure?.errors ?? []);
    const isMarked = failure?.errors.length > 0 && unplaced.length === 0;
    outcome.className = failure ? 'error' : '';
    outcome.textContent = isMarked ? 'Check the marked fields.' : failure?.message ?? 'Done.';
    if (failure?.needsSignIn && !byId('account').hidden) outcome.append(' ', h('button', { type: 'button', class: 'small', click: signIn }, 'Sign in'));
    form.element.querySelector(':is(input, select, textarea)[aria-invalid=true]')?.focus();
  }

  function submit(event) {
    event.preventDefault();
    run();
  }

  refresh();
  return h('form', { submit, input: refresh, novalidate: true },
    heading,
    h('div', { class: givesRows(service, operation) ? 'workbench for-rows' : 'workbench' },
      h('div', { class: 'card call' }, form.element,
        h('div', { class: 'actions' },
          isWrite(operation) && served.length > 1 && h('div', { class: 'protocols', role: 'radiogroup', 'aria-label': 'Protocol to run the write on' },
            served.map((protocol, index) => h('label', {}, radios[index], protocol.title))),
          button, outcome)),
      result.element),
    h('h2', {}, 'The call on each protocol', h('span', { class: 'hint' }, note(operation, served))),
    h('div', { class: 'panels' }, panels.map((panel) => panel.element)));
}

function givesRows(service, operation) {
  const rows = definition(service, operation.result)?.fields?.find((field) => field.name === 'data')?.type ?? operation.result;
  return !isWrite(operation) && isRecord(service, rows?.list);
}

function note(operation, served) {
  if (served.length === 1) return `Only ${served[0].title} serves this operation.`;
  return isWrite(operation) ? 'A write runs once, on the protocol that you choose.' : 'A read runs on every protocol at once.';
}
