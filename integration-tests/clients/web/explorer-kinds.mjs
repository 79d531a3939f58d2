// Fills in each kind of value in the explorer, and runs it on every protocol. Arguments: the server, the admin's
// password, Chromium, and a folder for screenshots.
import { chromium } from 'playwright-core';
import { check, url } from './check.mjs';

const [executablePath, folder] = process.argv.slice(4);
const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'] });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
const trouble = [];
page.on('pageerror', (error) => trouble.push(error.message));
const field = (name) => page.locator(`main [name="${name}"]`);
const reply = async (protocol) => page.locator(`[data-protocol=${protocol}] .reply`).textContent();

async function run() {
  await page.locator('#run').click();
  await page.locator('#outcome').filter({ hasNotText: 'Running' }).waitFor();
  return page.locator('#outcome').textContent();
}

await page.goto(`${url}/explorer`);
await field('extra').fill('not JSON');
check('any must be JSON', [await run(), await page.locator('.field:has([name=extra]) .error').textContent()],
  ['Check the marked fields.', 'extra must be JSON; text stands in double quotes']);
await field('extra').fill('12345678901234567890.50');
check('the examples run as they are', await run(), 'Done.');

await field('_type').selectOption('Dog');
await field('breed').fill('Collie');
await page.locator('select.choice').selectOption({ label: 'room' });
await field('room').fill('7');
await field('note').fill('Be <b>kind</b>');
await field('start').fill('2026-12-31T23:59:00+05:30');
await page.getByRole('button', { name: 'Add to weights' }).click();
await page.locator('.item:has([name=weights])').last().getByLabel('null').check();
await page.locator('.field:has([name=remark])').getByLabel('null').check();
await page.getByRole('button', { name: 'Add to children' }).click();
check('every kind runs', await run(), 'Done.');
await page.screenshot({ path: `${folder}/kinds.png` });

for (const protocol of ['rest', 'json-rpc', 'action']) {
  const text = await reply(protocol);
  const body = JSON.parse(text.slice(text.indexOf('\n{')));
  const { animal, phone, room, note, start, weights, remark, family } = body.result ?? body;
  check(`every kind, ${protocol}`, [animal, phone ?? 'unset', room, note, start, weights, remark, family.children.length, text.includes('890.50')],
    [{ _type: 'Dog', name: 'Ada', breed: 'Collie' }, 'unset', 7, 'Be <b>kind</b>', '2026-12-31T23:59:00+05:30', [1, null], null, 1, true]);
}
for (const protocol of ['soap', 'xml-rpc']) {
  check(`every kind, ${protocol}`, /Dog[^]*Collie[^]*7[^]*890\.50[^]*&lt;b[^]*\+05:30[^]*nil/.test(await reply(protocol)), true);
}
check('a null field, xml-rpc', /remark<.name>\s*<value>\s*<nil/.test(await reply('xml-rpc')), true);
check('a declared fault is listed', await page.getByText('Can be rejected with Closed').count(), 1);
check('no script failed', trouble, []);
await browser.close();
