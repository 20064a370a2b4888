import type { Server } from 'node:http';
import type { Host } from '@paggo/ui/host';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Instance } from '../instance.ts';

/** Where each Remix app's files are served from. */
export const APP_BASES = { checkout: '/', admin: '/admin/' } as const;
export type AppName = keyof typeof APP_BASES;

/** A Remix app, from its build or from Vite. */
export interface PageApp {
  /** False when the request is not for a static file. */
  sendAsset(request: FastifyRequest, reply: FastifyReply): boolean | Promise<boolean>;
  render(request: Request, context: { host: Host }): Promise<Response>;
}

export type LoadPages = (instance: Instance, server: Server) => Promise<Record<AppName, PageApp>>;

export function pathOf(request: FastifyRequest): string {
  return request.url.replace(/\?.*/s, '');
}
