// One protocol's view of a call: its request, and what came back.
import { showMessage } from './colour.js';
import { h, root } from './dom.js';
import { pretty } from './pretty.js';
import { languages } from './snippets.js';

/** @param describe gives the request as it now stands; its argument says whether to mask secrets */
export function createPanel(protocol, operation, describe) {
  const status = h('span', { class: 'status' });
  const request = h('pre', { class: 'request', tabindex: 0, 'aria-label': `${protocol.title} request` });
  const reply = h('pre', { class: 'reply', tabindex: 0, 'aria-label': `${protocol.title} reply` });
  const language = h('select', { 'aria-label': `Language to copy the ${protocol.title} call in` },
    Object.keys(languages).map((name) => h('option', {}, name)));
  const copy = h('button', { type: 'button', class: 'small', click: copyCall }, 'Copy as');

  async function copyCall() {
    const call = describe(true);
    const code = languages[language.value]({ ...call, url: root + call.path, signed: operation.access.signedIn });
    try {
      await navigator.clipboard.writeText(code);
      copy.textContent = 'Copied';
    } catch {
      // Over plain HTTP a browser has no clipboard to offer.
      request.textContent = code;
      getSelection().selectAllChildren(request);
      copy.textContent = 'Selected';
    }
    setTimeout(() => (copy.textContent = 'Copy as'), 1500);
  }

  function finish(summary, head, text, failure) {
    status.textContent = summary;
    status.className = `status ${failure ? 'bad' : 'good'}`;
    showMessage(reply, head, pretty(text));
    return { protocol, summary, text, failure };
  }

  return {
    element: h('section', { class: 'panel', 'data-protocol': protocol.id },
      h('h3', {}, protocol.title, status), request, reply, h('footer', {}, copy, language)),
    title: protocol.title,

    showRequest() {
      const { method, path, headers, body } = describe(true);
      showMessage(request, [`${method} ${path}`, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)], body);
    },

    clear() {
      status.textContent = reply.textContent = '';
    },

    /** Sends the call, and resolves to { protocol, summary, text, failure }. */
    async run(paths) {
      const { method, path, headers, body, missing = [] } = describe(false);
      if (missing.length > 0) {
        const errors = missing.map((field) => ({ field, message: 'is required' }));
        return finish('not sent', [], `The address needs ${missing.join(' and ')}.`, { message: `${missing.join(' and ')} is required`, errors });
      }
      const start = performance.now();
      try {
        const response = await fetch(root + path, { method, headers, body, cache: 'no-store' });
        const answer = { status: response.status, text: await response.text() };
        const millis = Math.max(1, Math.round(performance.now() - start));
        const head = ['Content-Type', 'Location', 'ETag'].filter((name) => response.headers.has(name))
          .map((name) => `${name}: ${response.headers.get(name)}`);
        const failure = failureOf(protocol, answer, paths);
        return finish(`${answer.status} · ${millis} ms`, [`HTTP ${answer.status} ${response.statusText}`, ...head], answer.text,
          failure && { ...failure, needsSignIn: answer.status === 401 });
      } catch (error) {
        return finish('no reply', [], error.message, { message: 'The server did not answer', errors: [] });
      }
    },
  };
}

function failureOf(protocol, answer, paths) {
  try {
    const failure = protocol.failure(answer, paths);
    return failure && { message: failure.message, errors: failure.errors ?? [] };
  } catch {
    // Such as a proxy's own error page.
    return { message: `The reply (HTTP ${answer.status}) is not ${protocol.title}`, errors: [] };
  }
}
