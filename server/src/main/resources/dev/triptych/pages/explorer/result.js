// What the last run gave, beside the form.
import { showMessage } from './colour.js';
import { h } from './dom.js';
import { pretty } from './pretty.js';
import { createTable, rowsIn } from './table.js';

/** @param rerun runs the operation again; undefined for a write */
export function createResult(form, rerun) {
  const status = h('span', { class: 'status' });
  const views = h('span', { class: 'views' });
  const body = h('div', {}, h('p', { class: 'hint' }, 'Run the operation to see its result here.'));
  const element = h('section', { id: 'result', class: 'card', 'aria-label': 'Result' }, h('h2', {}, 'Result', status, views), body);

  return {
    element,

    /** @param replies what each protocol that ran gave */
    show(replies) {
      const reply = replies.find((each) => each.failure) ?? replies[0];
      // JSON-RPC's reply has the rows alone, without the links that REST adds.
      const source = replies.find((each) => each.protocol.id === 'json-rpc') ?? reply;
      const rows = !reply.failure && rowsIn(source.text);
      const plain = h('pre', { tabindex: 0 });
      const focused = body.contains(document.activeElement) && document.activeElement;
      showMessage(plain, [], pretty(reply.text) || 'The reply has no body.');
      status.textContent = `${reply.protocol.title} · ${reply.summary}`;
      status.className = `status ${reply.failure ? 'bad' : 'good'}`;
      offer(rows ? { Table: createTable(rows, form, rerun), JSON: plain } : { JSON: plain });
      if (focused) [...body.querySelectorAll(focused.tagName)].find((each) => each.textContent === focused.textContent)?.focus();
      element.scrollIntoView({ block: 'nearest' });
    },
  };

  function offer(choices) {
    const buttons = Object.entries(choices).map(([title, view]) =>
      h('button', { type: 'button', class: 'small', click: (event) => choose(event.target, view) }, title));
    function choose(chosen, view) {
      buttons.forEach((button) => button.setAttribute('aria-pressed', String(button === chosen)));
      body.replaceChildren(view);
    }
    views.replaceChildren(...(buttons.length > 1 ? buttons : []));
    buttons[0].click();
  }
}
