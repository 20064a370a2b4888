import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { createTwilioSender } from '../src/clients/sms.ts';

async function twilio(status, answer) {
  const received = [];
  const server = Fastify();
  server.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));
  server.post('/2010-04-01/Accounts/AC1/Messages.json', (request, reply) => {
    received.push({
      auth: request.headers.authorization,
      ...Object.fromEntries(new URLSearchParams(request.body)),
    });
    reply.status(status).send(answer);
  });
  const baseUrl = await server.listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  return {
    received,
    sender: createTwilioSender({ sid: 'AC1', token: 'secret', from: '+15005550006', baseUrl }),
  };
}

test('sends a text through Twilio', async () => {
  const { received, sender } = await twilio(201, { sid: 'SM1' });
  await sender.send({ to: '+5511987654321', text: 'Olá & até já' });
  expect(received).toEqual([
    { auth: `Basic ${btoa('AC1:secret')}`, To: '+5511987654321', From: '+15005550006', Body: 'Olá & até já' },
  ]);
});

test("a refusal gives Twilio's code, and not the phone number", async () => {
  const { sender } = await twilio(400, { code: 21211, message: 'Invalid To number +5511987654321' });
  await expect(sender.send({ to: '+5511987654321', text: 'Hi' })).rejects.toThrow(
    /^Twilio answered 400 \(error 21211\)$/,
  );
});
