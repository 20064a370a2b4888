import type { StepKind } from '@paggo/core/lifecycle';
import { checkAllBooks } from '@paggo/domain/books/check-books';
import { reportConversion } from '@paggo/domain/conversions/report-conversion';
import { probeGateway } from '@paggo/domain/gateways/health';
import { resumeWebhook } from '@paggo/domain/gateways/incoming-webhooks';
import { continueImport } from '@paggo/domain/imports/apply-import';
import { sendMessages } from '@paggo/domain/messages/send-messages';
import { watchPayment } from '@paggo/domain/payments/watch-payment';
import type { Deps } from '@paggo/domain/platform/deps';
import type { NextLook, WorkKind } from '@paggo/domain/platform/work';
import { followCart } from '@paggo/domain/recovery/follow-cart';
import { watchRefund } from '@paggo/domain/refunds/watch-refund';
import { readStanding, type Standing } from '@paggo/domain/subscriptions/standing';
import { takeStep } from '@paggo/domain/subscriptions/take-step';
import { deliverWebhooks } from '@paggo/domain/webhooks/deliver-webhooks';
import { ApplicationFailure, Context } from '@temporalio/activity';

const HEARTBEAT_MS = 5000;

// Running workflows refer to activities by these names, so none is ever renamed or removed.
export type StepActivity =
  | 'sendReminder'
  | 'sendPaymentLink'
  | 'chargeFirstPayment'
  | 'chargeRenewal'
  | 'takeDunningStep'
  | 'tryNewCard'
  | 'cancelForNonPayment'
  | 'cancelAtPeriodEnd'
  | 'expireAfterLastCycle'
  | 'resumeAfterPause'
  | 'changePlan'
  | 'warnOfCardExpiry';
type LookActivity =
  | 'watchPayment'
  | 'watchRefund'
  | 'sendMessages'
  | 'actOnGatewayWebhook'
  | 'deliverWebhooks'
  | 'probeGateway'
  | 'reportConversion'
  | 'continueImport'
  | 'followCart';

type Activity<Result> = (id: string) => Promise<Result>;
export type Activities = Record<StepActivity | 'readSubscription', Activity<Standing | null>> &
  Record<LookActivity, Activity<NextLook>> & { checkBooks(): Promise<number> };

export function createActivities(deps: Deps): Activities {
  async function guarded<Result>(workflow: string, run: () => Promise<Result>): Promise<Result> {
    const context = Context.current();
    // Heartbeats let another worker take over within seconds if this one dies.
    const heartbeat = setInterval(() => context.heartbeat(), HEARTBEAT_MS);
    try {
      return await run();
    } catch (error) {
      // An error's text may quote a row, and a history cannot be erased. So it goes to the log alone.
      deps.log.error({ err: error, workflow }, 'an activity failed');
      const type = error instanceof Error ? error.name : 'Error';
      throw ApplicationFailure.retryable(
        `It failed. The worker's log has the cause, under ${workflow}.`,
        type,
      );
    } finally {
      clearInterval(heartbeat);
    }
  }

  function activity<Result>(
    kind: WorkKind,
    run: (deps: Deps, id: string) => Promise<Result>,
  ): Activity<Result> {
    return (id) => guarded(`${kind}/${id}`, () => run({ ...deps, actingFor: { kind, id } }, id));
  }

  function step(kind: StepKind): Activity<Standing | null> {
    return activity('subscription', async (acting, id) => {
      await takeStep(acting, id, [kind]);
      return readStanding(acting, id);
    });
  }

  return {
    checkBooks: () =>
      guarded(
        'books-check',
        async () => (await checkAllBooks(deps)).flatMap(({ findings }) => findings).length,
      ),
    readSubscription: activity('subscription', readStanding),
    sendReminder: step('remind'),
    sendPaymentLink: step('invoice'),
    chargeFirstPayment: step('charge'),
    chargeRenewal: step('charge'),
    takeDunningStep: step('dun'),
    tryNewCard: step('retry'),
    cancelForNonPayment: step('give-up'),
    cancelAtPeriodEnd: step('cancel'),
    expireAfterLastCycle: step('expire'),
    resumeAfterPause: step('resume'),
    changePlan: step('change-plan'),
    warnOfCardExpiry: step('warn-of-expiry'),
    watchPayment: activity('payment', watchPayment),
    watchRefund: activity('refund', watchRefund),
    sendMessages: activity('outbox', sendMessages),
    actOnGatewayWebhook: activity('gateway-webhook', resumeWebhook),
    reportConversion: activity('ad-conversion', reportConversion),
    continueImport: activity('import', continueImport),
    followCart: activity('cart-recovery', followCart),
    deliverWebhooks: activity('webhook-endpoint', deliverWebhooks),
    probeGateway: activity('gateway-health', probeGateway),
  };
}
