// Loads the catalog, lists its operations, and shows the one that the address names.
import { signIn, startAccount } from './account.js';
import { byId, h, root } from './dom.js';
import { createOperationView } from './operation.js';

const MOST_LISTED = 400;
const THEME = 'triptych.theme';
let entries = [];
let current;

async function load() {
  const response = await fetch(`${root}/explorer/catalog.json`);
  const body = await response.json();
  entries = (body.services ?? []).flatMap((service) =>
    service.operations.map((operation) => ({
      service,
      operation,
      hash: `#${[service.name, `v${service.version}`, operation.name].map(encodeURIComponent).join('/')}`,
      words: [service.name, operation.name, operation.verb, operation.path, operation.doc].join(' ').toLowerCase(),
    })),
  );
  if (response.ok) {
    open();
  } else {
    current = undefined;
    list();
    byId('main').replaceChildren(h('h1', {}, 'The operations are not public'), h('p', { class: 'doc' }, body.detail),
      h('button', { class: 'primary', click: signIn }, 'Sign in'));
  }
}

function list() {
  const terms = byId('search').value.toLowerCase().split(/\s+/).filter(Boolean);
  const byName = ({ operation }) => {
    const name = operation.name.toLowerCase();
    return Number(terms.every((term) => name.includes(term))) + Number(name === terms.join(''));
  };
  const found = entries.filter((entry) => terms.every((term) => entry.words.includes(term))).sort((a, b) => byName(b) - byName(a));
  const groups = new Map();
  found.slice(0, MOST_LISTED).forEach((entry) => groups.set(entry.service, [...(groups.get(entry.service) ?? []), entry]));
  byId('operations').replaceChildren(
    ...[...groups].flatMap(([service, members]) => [
      h('h2', {}, service.name, h('span', {}, `v${service.version}`)),
      ...members.map((entry) =>
        h('a', { href: entry.hash, 'aria-current': entry === current && 'page', click: () => entry === current && enter() },
          h('span', { class: `verb ${entry.operation.verb}` }, entry.operation.verb), entry.operation.name)),
    ]),
    h('p', { class: 'hint', role: 'status' }, summary(found.length)),
  );
}

function summary(count) {
  if (count > MOST_LISTED) return `${count - MOST_LISTED} more; search to find them.`;
  return count === 0 && entries.length > 0 ? 'No operation matches.' : '';
}

function open() {
  const entry = entries.find((each) => each.hash === location.hash) ?? entries.find((each) => each.operation.parameters.length > 0);
  const isSame = entry.hash === current?.hash;
  current = entry;
  list();
  if (isSame) return;
  const { service, operation } = entry;
  const version = service.oldest ? '' : `/v${service.version}`;
  document.title = `${operation.name} - Triptych explorer`;
  byId('main').replaceChildren(createOperationView(service, operation, signIn));
  byId('contracts').replaceChildren(
    ...Object.entries({
      WSDL: `/soap${version}/${service.name}?wsdl`,
      OpenAPI: `/openapi.json${version}`,
      OpenRPC: `/openrpc.json${version}`,
      'Swagger UI': `/docs${service.oldest ? '' : `?version=${service.version}`}`,
    }).map(([title, path]) => h('a', { href: root + path }, title)),
  );
}

function showMenu(shown) {
  document.body.classList.toggle('menu-open', shown);
  byId('menu').setAttribute('aria-expanded', String(shown));
}

/** Moves from the list into the operation's form. */
function enter() {
  showMenu(false);
  byId('main').querySelector('.card :is(input, select, button)').focus();
}

function onKey(event) {
  if (event.key === '/' && !event.target.matches('input, select')) {
    event.preventDefault();
    showMenu(true);
    byId('search').select();
  }
  if (!byId('sidebar').contains(event.target)) return;
  const stops = [byId('search'), ...byId('operations').querySelectorAll('a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === 'Enter' && event.target === stops[0]) {
    event.preventDefault();
    stops[1]?.click();
  }
}

function switchTheme() {
  const isDark = getComputedStyle(document.documentElement).colorScheme === 'dark';
  document.documentElement.dataset.theme = isDark ? 'light' : 'dark';
  localStorage.setItem(THEME, document.documentElement.dataset.theme);
}

document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
byId('theme').addEventListener('click', switchTheme);
byId('menu').addEventListener('click', () => showMenu(!document.body.classList.contains('menu-open')));
byId('search').addEventListener('input', list);
addEventListener('keydown', onKey);
addEventListener('hashchange', () => {
  open();
  enter();
});
startAccount(load);
load();
