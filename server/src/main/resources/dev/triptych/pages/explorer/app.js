// Loads the catalog, lists its operations, and shows the one that the address names.
import { signIn, startAccount, useCatalog } from './account.js';
import { byId, h, root } from './dom.js';
import { createOperationView } from './operation.js';
import { showOperations, unfold } from './sidebar.js';
import { definition, isWrite } from './types.js';

const THEME = 'triptych.theme';
let entries = [];
let current;

const isLibrary = (service) => service.name === 'library';

async function load() {
  const response = await fetch(`${root}/explorer/catalog.json`);
  const body = await response.json();
  useCatalog(body.services);
  entries = (body.services ?? []).sort((a, b) => isLibrary(a) - isLibrary(b)).flatMap((service) =>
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

const list = () => showOperations(entries, current, enter);

/** How well an operation shows a newcomer what the explorer does. Their own come first, then harmless ones. */
function appeal({ service, operation }) {
  const isPaged = definition(service, operation.result)?.kind === 'page';
  const hasExamples = isPaged || operation.parameters.some((parameter) => parameter.presence === 'required');
  const virtues = [!isLibrary(service), operation.protocols.length > 0, hasExamples, !isWrite(operation), !operation.access.signedIn, operation.protocols.length > 1, isPaged];
  return virtues.reduce((score, holds) => score * 2 + Number(holds), 0);
}

function open() {
  if (entries.length === 0) return byId('main').replaceChildren(h('h1', {}, 'Nothing is published'));
  const entry = entries.find((each) => each.hash === location.hash) ?? entries.reduce((best, each) => (appeal(each) > appeal(best) ? each : best));
  const isSame = entry.hash === current?.hash;
  const { service, operation } = entry;
  current = entry;
  if (!isSame) unfold(service);
  list();
  if (isSame) return;
  byId('operations').querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
  document.title = `${operation.name} - Triptych explorer`;
  byId('main').replaceChildren(createOperationView(service, operation, signIn));
  byId('main').scrollTop = 0;
  showContracts(service);
}

function showContracts(service) {
  const version = service.oldest ? '' : `/v${service.version}`;
  const contracts = [
    ['WSDL', 'soap', `/soap${version}/${service.name}?wsdl`],
    ['OpenAPI', 'rest', `/openapi.json${version}`],
    ['OpenRPC', 'json-rpc', `/openrpc.json${version}`],
    ['Swagger UI', 'rest', `/docs${service.oldest ? '' : `?version=${service.version}`}`],
  ];
  byId('contracts').replaceChildren(
    ...contracts
      .filter(([, protocol]) => service.operations.some((operation) => operation.protocols.includes(protocol)))
      .map(([title, , path]) => h('a', { href: root + path }, title)),
  );
}

function showMenu(shown) {
  document.body.classList.toggle('menu-open', shown);
  byId('menu').setAttribute('aria-expanded', String(shown));
}

/** Moves from the list into the operation's form. */
function enter() {
  showMenu(false);
  const first = byId('main').querySelector('.call :is(input, select, textarea, button)') ?? byId('main');
  first.focus();
  first.select?.();
}

function onKey(event) {
  if (event.key === '/' && !event.target.matches('input, select, textarea')) {
    event.preventDefault();
    showMenu(true);
    byId('search').select();
  }
  if (!byId('sidebar').contains(event.target)) return;
  const stops = [byId('search'), ...byId('operations').querySelectorAll('summary, [open] > a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === 'Enter' && event.target === stops[0]) {
    event.preventDefault();
    stops.find((stop) => stop.matches('a'))?.click();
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
load().then(() => startAccount(load));
