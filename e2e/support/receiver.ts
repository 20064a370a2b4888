import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** A partner's endpoint on loopback. Replace `answer` to change how it behaves. */
export async function startReceiver() {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    receiver.requests.push({ path: request.url, headers: request.headers, body });
    receiver.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const receiver = {
    port,
    url: `http://127.0.0.1:${port}/webhooks`,
    requests: [],
    answer: (response) => response.end('Thanks'),
    answerWith(status, body = '', headers = {}) {
      receiver.answer = (response) => response.writeHead(status, headers).end(body);
    },
    events: () => receiver.requests.map(({ body }) => JSON.parse(body)),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return receiver;
}
