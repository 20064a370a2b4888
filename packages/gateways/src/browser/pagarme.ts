import { plainName } from '../shared/text.ts';
import { GATEWAY_FAILED, refusedField } from './fields.ts';
import type { OwnCardModule } from './port.ts';

const PATIENCE_MS = 15_000;

export const cardModule: OwnCardModule = {
  entry: 'own',

  /** The token lasts 60 seconds. */
  async tokenise({ settings }, card, { holderName }) {
    try {
      const response = await fetch(
        `${settings.tokensUrl}?appId=${encodeURIComponent(settings.publicKey ?? '')}`,
        {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          signal: AbortSignal.timeout(PATIENCE_MS),
          body: JSON.stringify({
            type: 'card',
            card: {
              number: card.number,
              holder_name: plainName(holderName, 64),
              exp_month: card.expMonth,
              exp_year: card.expYear,
              cvv: card.cvc,
            },
          }),
        },
      );
      const reply: { id?: string; card?: { brand?: string }; errors?: object } = await response.json();
      return response.ok && reply.id
        ? { ok: true, token: reply.id, brand: reply.card?.brand?.toLowerCase() ?? null }
        : refusedField(JSON.stringify(reply.errors));
    } catch {
      return GATEWAY_FAILED;
    }
  },
};
