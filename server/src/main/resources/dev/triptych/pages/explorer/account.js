// Signing in and out. The token lives in an HttpOnly cookie, which no script sees.
import { byId, root } from './dom.js';

const REMEMBERED = 'triptych.signedIn';
const dialog = byId('sign-in');
const form = dialog.querySelector('form');
const problem = dialog.querySelector('.error');
let library;

/** The configuration can move the library's routes. While the catalog is closed to us, only its names are certain. */
function address(name) {
  const operation = library?.operations.find((each) => each.name === name && each.protocols.includes('rest'));
  return operation ? `${root}/rest${operation.path}` : `${root}/rpc?action=library.${name}`;
}

/** @param services those of the catalog; undefined while it is closed to us */
export function useCatalog(services) {
  library = services?.find((service) => service.name === 'library');
  byId('account').hidden = Boolean(services) && !library?.operations.some((operation) => operation.name === 'login');
}

export function signIn() {
  problem.textContent = '';
  dialog.showModal();
}

function show(name) {
  byId('who').textContent = name ?? '';
  byId('account').textContent = name ? 'Sign out' : 'Sign in';
  if (name) localStorage.setItem(REMEMBERED, 'yes');
  else localStorage.removeItem(REMEMBERED);
}

async function submit(onChange) {
  const { username, password } = form.elements;
  try {
    const response = await fetch(address('login'), {
      method: 'POST',
      body: new URLSearchParams({ username: username.value, password: password.value }),
    });
    if (!response.ok) {
      problem.textContent = (await response.json()).detail;
      return;
    }
  } catch {
    problem.textContent = 'The server did not answer';
    return;
  }
  show(username.value);
  form.reset();
  dialog.close();
  onChange();
}

export async function startAccount(onChange) {
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    submit(onChange);
  });
  form.elements.cancel.addEventListener('click', () => dialog.close());
  byId('account').addEventListener('click', async () => {
    if (!byId('who').textContent) return signIn();
    const response = await fetch(address('logout'), { method: 'POST' });
    if (response.ok || response.status === 401) show(undefined);
    return onChange();
  });
  if (localStorage.getItem(REMEMBERED)) {
    const response = await fetch(address('getProfile'));
    show(response.ok ? (await response.json()).username : undefined);
  }
}
