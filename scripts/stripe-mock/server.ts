import { execFileSync, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

const VERSION = 'v0.203.0';
const FOLDER = resolve('.cache', `stripe-mock-${VERSION}`);
const BINARY = join(FOLDER, 'stripe-mock');

function install(): void {
  try {
    execFileSync('go', ['install', `github.com/stripe/stripe-mock@${VERSION}`], {
      env: { ...process.env, GOBIN: FOLDER },
      stdio: 'inherit',
    });
  } catch (cause) {
    throw new Error('stripe-mock could not be installed. This check needs Go on PATH.', { cause });
  }
}

/** Stripe's own mock, which checks each request against Stripe's OpenAPI file. It listens on loopback only. */
export async function startStripeMock(): Promise<{ url: string; stop(): void }> {
  if (!existsSync(BINARY)) install();
  const mock = spawn(BINARY, ['-http-addr', '127.0.0.1:0', '-https-addr', '127.0.0.1:0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = (): void => void mock.kill();
  process.once('exit', stop);
  const address = await new Promise<string>((ready, fail) => {
    mock.once('error', fail).once('exit', (code) => fail(new Error(`stripe-mock ended with code ${code}.`)));
    createInterface(mock.stdout).on('line', (line) => {
      const found = /Listening for HTTP .*?(127\.0\.0\.1:\d+)/.exec(line)?.[1];
      if (found) ready(found);
    });
  });
  return { url: `http://${address}`, stop };
}
