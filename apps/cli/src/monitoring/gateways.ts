import { trace } from '@opentelemetry/api';
import type { Deps } from '@paggo/domain/platform/deps';
import type { GatewayAdapter, GatewayDefinition } from '@paggo/gateways/port';
import { Counter, Histogram, type Registry } from 'prom-client';
import { inSpan } from './tracing.ts';

/** The same gateways, with each call that concerns money timed, counted and traced. */
export function monitorGateways(gateways: Deps['gateways'], metrics: Registry): Deps['gateways'] {
  const duration = new Histogram({
    name: 'paggo_gateway_call_duration_seconds',
    help: 'Time that a gateway took over one operation.',
    labelNames: ['gateway', 'operation'],
    buckets: [0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60],
    registers: [metrics],
  });
  const payments = new Counter({
    name: 'paggo_payments_total',
    help: "Attempts to take money, by the gateway's first answer.",
    labelNames: ['gateway', 'method', 'outcome'],
    registers: [metrics],
  });

  function monitor({ gateway }: GatewayDefinition, adapter: GatewayAdapter): GatewayAdapter {
    function timed<Request, Answer extends { kind: string }>(
      operation: string,
      call: (request: Request) => Promise<Answer>,
    ): (request: Request) => Promise<Answer> {
      return (request) =>
        inSpan(`${gateway} ${operation}`, async () => {
          const answer = await call(request).finally(duration.startTimer({ gateway, operation }));
          trace.getActiveSpan()?.setAttribute('paggo.outcome', answer.kind);
          return answer;
        });
    }
    return {
      ...adapter,
      async charge(request) {
        const outcome = await timed('charge', adapter.charge)(request);
        payments.inc({ gateway, method: request.pay.method, outcome: outcome.kind });
        return outcome;
      },
      saveCard: timed('saveCard', adapter.saveCard),
      lookUp: timed('lookUp', adapter.lookUp),
      resolve: timed('resolve', adapter.resolve),
      cancel: timed('cancel', adapter.cancel),
      refund: timed('refund', adapter.refund),
      lookUpRefund: timed('lookUpRefund', adapter.lookUpRefund),
    };
  }

  const monitored = { ...gateways };
  for (const definition of Object.values(gateways)) {
    monitored[definition.gateway] = {
      ...definition,
      connect: (account) => monitor(definition, definition.connect(account)),
    };
  }
  return monitored;
}
