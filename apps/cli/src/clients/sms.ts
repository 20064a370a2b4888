import type { SmsSender } from '@paggo/domain/platform/deps';
import { call, json } from './http.ts';

export interface TwilioAccount {
  sid: string;
  token: string;
  /** A phone number, or a Messaging Service (`MG...`). */
  from: string;
  baseUrl: string;
}

export function createTwilioSender({ sid, token, from, baseUrl }: TwilioAccount): SmsSender {
  const sender = /^MG[0-9a-f]{32}$/.test(from) ? 'MessagingServiceSid' : 'From';
  return {
    async send({ to, text }) {
      await call('Twilio', `${baseUrl}/2010-04-01/Accounts/${encodeURIComponent(sid)}/Messages.json`, {
        method: 'POST',
        headers: { authorization: `Basic ${btoa(`${sid}:${token}`)}` },
        body: new URLSearchParams({ To: to, [sender]: from, Body: text }),
      });
    },
  };
}

export function createSandboxSmsSender(sandboxUrl: string): SmsSender {
  return {
    async send(sms) {
      await call('The sandbox', `${sandboxUrl}/sms`, json('POST', sms));
    },
  };
}
