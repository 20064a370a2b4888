import { claim } from './claim.ts';
import { acceptsConnections, LOOPBACK, rememberedPort } from './ports.ts';
import { runService, type ServiceHome } from './service-process.ts';

/** Gives its URL. It saves nothing: Redis holds nothing that matters. */
export async function startRedis(home: ServiceHome, program: string): Promise<string> {
  await claim(home.dataDir, 'redis', home.teardown);
  const port = await rememberedPort(home.dataDir, 'redis');
  await runService(home, {
    name: 'redis',
    command: program,
    args: ['--bind', LOOPBACK, '--port', String(port), '--save', '', '--appendonly', 'no'],
    cwd: home.dataDir.folder('run'),
    isReady: () => acceptsConnections(port),
  });
  return `redis://${LOOPBACK}:${port}`;
}
