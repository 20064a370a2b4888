import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DockerfileParser } from 'dockerfile-ast';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Environment } from '../src/environment.ts';
import { packageRoot } from '../src/package-root.ts';

const read = (file) => readFileSync(join(packageRoot, file), 'utf8');
const { services } = parse(read('docker-compose.yml'), { merge: true });
const namesOf = (fits) => Object.keys(services).filter((name) => fits(services[name]));
const dockerfile = DockerfileParser.parse(read('Dockerfile'));
const PINNED = /:\d+\.\d+/;

test('every image is pinned, or built here', () => {
  expect(namesOf(({ image }) => image !== 'paggo:local' && !PINNED.test(image))).toEqual([]);
  expect(dockerfile.getFROMs().map((from) => from.getImage())).toEqual(
    Array(2).fill(expect.stringMatching(PINNED)),
  );
});

test('the image does not run as root, and its build never sees .env', () => {
  const user = dockerfile.getInstructions().findLast((instruction) => instruction.getKeyword() === 'USER');
  expect(user.getArgumentsContent()).toBe('node');
  expect(read('.dockerignore').split('\n')).toContain('.env');
});

test('only the proxy is public, and it reaches only the server', () => {
  expect(namesOf(({ ports = [] }) => ports.some((port) => !port.startsWith('127.0.0.1:')))).toEqual([
    'proxy',
  ]);
  expect(services.proxy.networks).toEqual(['front']);
  expect(namesOf(({ networks = [] }) => networks.includes('front'))).toEqual(['proxy', 'server']);
});

test('a service is either a job that others wait for, or restarted', () => {
  const jobs = Object.values(services)
    .flatMap(({ depends_on = {} }) => Object.entries(depends_on))
    .filter(([, { condition }]) => condition === 'service_completed_successfully')
    .map(([name]) => name);
  expect(new Set(namesOf(({ restart }) => restart !== 'unless-stopped'))).toEqual(new Set(jobs));
  // The backups listen on no port. `paggo doctor` and a metric watch their age.
  expect(namesOf(({ restart, healthcheck }) => restart === 'unless-stopped' && !healthcheck)).toEqual([
    'backup',
  ]);
});

test('no secret has a default', () => {
  const secrets = Object.values(services)
    .flatMap(({ environment = {} }) => Object.entries(environment))
    .filter(([name]) => /PASSWORD|PWD|KEYS|DATABASE_URL|REDIS_URL/.test(name));
  expect(secrets.length).toBeGreaterThan(0);
  for (const [name, value] of secrets) expect(value, name).toMatch(/\$\{\w+:\?/);
});

test('mounted files exist, and Paggo reads every setting that it is given', () => {
  const mounts = Object.values(services).flatMap(({ volumes = [] }) =>
    volumes.map((volume) => volume.split(':')[0]),
  );
  expect(mounts.filter((path) => path.startsWith('.') && !existsSync(join(packageRoot, path)))).toEqual([]);
  expect(Object.keys(services.server.environment).filter((name) => !(name in Environment.shape))).toEqual([]);
});
