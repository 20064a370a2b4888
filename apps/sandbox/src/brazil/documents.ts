import type { FastifyInstance } from 'fastify';
import QRCode from 'qrcode';
import type { Account } from '../accounts/account.ts';
import type { Accounts } from '../accounts/accounts.ts';
import type { Charge, Method } from '../accounts/charge.ts';
import { problem } from '../wire/reply.ts';
import { boletoPdf } from './boleto-pdf.ts';
import { pixCode } from './pix.ts';
import { qrPng } from './qr-image.ts';

interface Document {
  method: Method;
  type: string;
  render(charge: Charge): Buffer | string | Promise<string>;
}

const DOCUMENTS = {
  'boleto.pdf': { method: 'BOLETO', type: 'application/pdf', render: boletoPdf },
  'pix.png': { method: 'PIX', type: 'image/png', render: (charge) => qrPng(pixCode(charge)) },
  'pix.svg': {
    method: 'PIX',
    type: 'image/svg+xml',
    render: (charge) => QRCode.toString(pixCode(charge), { type: 'svg' }),
  },
  'pix.base64': {
    method: 'PIX',
    type: 'text/plain',
    render: (charge) => qrPng(pixCode(charge)).toString('base64'),
  },
} satisfies Record<string, Document>;

export function documentUrl(account: Account, charge: Charge, name: keyof typeof DOCUMENTS): string {
  return `${account.origin}/documents/${encodeURIComponent(account.id)}/${charge.id}/${name}`;
}

export function serveDocuments(server: FastifyInstance, accounts: Accounts): void {
  for (const [name, document] of Object.entries(DOCUMENTS)) {
    server.get<{ Params: { account: string; charge: string } }>(
      `/documents/:account/:charge/${name}`,
      async ({ params }, reply) => {
        const charge = accounts.require(params.account).ledger.get(params.charge);
        if (charge?.method !== document.method) throw problem(404, `Charge ${params.charge} has no ${name}.`);
        return reply.type(document.type).send(await document.render(charge));
      },
    );
  }
}
