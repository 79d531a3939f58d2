// One protocol's column of the signature view: its request, and what came back.
import { h, root } from './dom.js';
import { pretty } from './pretty.js';
import { languages } from './snippets.js';

/** @param describe gives the request as it now stands; its argument says whether to mask secrets */
export function createPanel(protocol, operation, describe, chosen) {
  const status = h('span', { class: 'status' });
  const request = h('pre', { class: 'request', tabindex: 0, 'aria-label': `${protocol.title} request` });
  const reply = h('pre', { class: 'reply', tabindex: 0, 'aria-label': `${protocol.title} reply` });
  const choice = operation.verb !== 'GET' && h('input', { type: 'radio', name: 'protocol', value: protocol.id, checked: chosen });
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

  function finish(text, isGood, raw) {
    status.textContent = text;
    status.className = `status ${isGood ? 'good' : 'bad'}`;
    reply.textContent = raw;
  }

  return {
    element: h('section', { class: 'panel', 'data-protocol': protocol.id },
      h('h3', {}, choice ? h('label', {}, choice, protocol.title) : protocol.title, status),
      request, reply, h('footer', {}, copy, language)),
    title: protocol.title,
    isChosen: () => !choice || choice.checked,

    showRequest() {
      const { method, path, headers, body } = describe(true);
      const head = [`${method} ${path}`, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)];
      request.replaceChildren(h('b', {}, head[0]), ['', ...head.slice(1)].join('\n'), body ? `\n\n${body}` : '');
    },

    clear() {
      status.textContent = reply.textContent = '';
    },

    /** Sends the call, and resolves to its failure if it has one. */
    async run(paths) {
      const { method, path, headers, body, missing = [] } = describe(false);
      if (missing.length > 0) {
        finish('not sent', false, `The address needs ${missing.join(' and ')}.`);
        return { message: `${missing.join(' and ')} is required`, errors: missing.map((field) => ({ field, message: 'is required' })) };
      }
      const start = performance.now();
      try {
        const response = await fetch(root + path, { method, headers, body, cache: 'no-store' });
        const answer = { status: response.status, text: await response.text() };
        const millis = Math.max(1, Math.round(performance.now() - start));
        const head = ['Content-Type', 'Location', 'ETag'].filter((name) => response.headers.has(name))
          .map((name) => `\n${name}: ${response.headers.get(name)}`).join('');
        const failure = failureOf(protocol, answer, paths);
        finish(`${answer.status} · ${millis} ms`, !failure, `HTTP ${answer.status} ${response.statusText}${head}\n\n${pretty(answer.text)}`.trim());
        return failure && { ...failure, needsSignIn: answer.status === 401 };
      } catch (error) {
        finish('no reply', false, error.message);
        return { message: 'The server did not answer', errors: [] };
      }
    },
  };
}

function failureOf(protocol, answer, paths) {
  try {
    return protocol.failure(answer, paths);
  } catch {
    // Such as a proxy's own error page.
    return { message: `The reply (HTTP ${answer.status}) is not ${protocol.title}`, errors: [] };
  }
}
