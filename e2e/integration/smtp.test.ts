import { expect, onTestFinished, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';

test('mail goes out over SMTP, with its headers kept as text', async () => {
  const paggo = await startPaggo({ live: true });
  onTestFinished(() => paggo.stop());
  await paggo.restart({ worker: false });
  expect(paggo.deps.simulators).toBeNull();

  await paggo.deps.mailer.send({
    id: 'receipt/1',
    from: { name: 'Loja "São João"', address: null },
    replyTo: null,
    to: 'ana@example.com',
    subject: 'Olá\r\nBcc: eve@example.com',
    text: 'Obrigado',
    html: '<p>Obrigado</p>',
  });
  const inbox = async (to) => (await fetch(`${paggo.mailUrl}?to=${to}`)).json();
  expect(await inbox('ana@example.com')).toMatchObject([{ subject: 'Olá Bcc: eve@example.com' }]);
  expect(await inbox('eve@example.com')).toEqual([]);
});
