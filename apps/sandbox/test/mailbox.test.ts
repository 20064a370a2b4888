import { createTransport } from 'nodemailer';
import { expect, test } from 'vitest';
import { http, useSandbox } from './support/rig.ts';

const sandbox = useSandbox();
const send = (mail) =>
  createTransport(sandbox.smtpUrl()).sendMail({ from: 'shop@example.com', text: 'Olá', ...mail });
const read = async (to, headers?) =>
  (await http('GET', `${sandbox.url()}/mail?to=${to}`, undefined, headers)).body;

test('lists mail oldest first, in any letter case, once per Message-ID, across a restart', async () => {
  const receipt = {
    to: 'Buyer+1@Example.com',
    subject: 'Recibo nº 1',
    html: '<p>Olá</p>',
    messageId: '<1@shop>',
  };
  await send(receipt);
  await send({ to: 'other@example.com', bcc: 'buyer+1@example.com', subject: 'Second' });
  await sandbox.restart();
  await send(receipt);
  expect(await read('BUYER+1@example.com')).toMatchObject([
    { subject: 'Recibo nº 1', text: 'Olá', html: '<p>Olá</p>', from: 'shop@example.com' },
    { to: 'buyer+1@example.com', subject: 'Second', html: '' },
  ]);
  expect(await read('nobody@example.com')).toEqual([]);
});

test('files an SMS under its phone number', async () => {
  await http('POST', `${sandbox.url()}/sms`, { to: '+5511912345678', text: 'Pay here' });
  expect(await read('+5511912345678')).toMatchObject([
    { to: '+5511912345678', subject: 'SMS', text: 'Pay here' },
  ]);
  expect((await http('POST', `${sandbox.url()}/sms`, { to: '1' })).body.error).toMatch(/^text:/);
});

test("keeps a message's markup out of the inbox page", async () => {
  await send({
    to: 'markup@example.com',
    subject: '<b>Sale</b>',
    text: '<i>now</i>',
    html: '<script>1</script>',
  });
  const page = await read('markup@example.com', { accept: 'text/html' });
  expect(page).toContain('&#60;b&#62;Sale');
  expect(page).not.toMatch(/<b>|<i>|<script/);
  const frame = await http('GET', sandbox.url() + page.match(/<iframe[^>]* src="([^"]+)"/)[1]);
  expect(frame.headers.get('content-security-policy')).toMatch(/^sandbox .*default-src 'none'/);
});
