import type { Draft, Writer } from './template.ts';
import { cancelScheduled } from './templates/cancel-scheduled.ts';
import { cancelled } from './templates/cancelled.ts';
import { cardNeeded } from './templates/card-needed.ts';
import { cartRecovery } from './templates/cart-recovery.ts';
import { changeCardLink } from './templates/change-card-link.ts';
import { completed } from './templates/completed.ts';
import { discountGranted } from './templates/discount-granted.ts';
import { dunning } from './templates/dunning.ts';
import { disputeOpened } from './templates/merchant/dispute-opened.ts';
import { endpointDisabled } from './templates/merchant/endpoint-disabled.ts';
import { gatewayHealth } from './templates/merchant/gateway-health.ts';
import { invitation } from './templates/merchant/invitation.ts';
import { passwordReset } from './templates/merchant/password-reset.ts';
import { paymentNeedsAttention } from './templates/merchant/payment-needs-attention.ts';
import { testMessage } from './templates/merchant/test-message.ts';
import { paused } from './templates/paused.ts';
import { paymentDue } from './templates/payment-due.ts';
import { paymentInstructions } from './templates/payment-instructions.ts';
import { planChanged } from './templates/plan-changed.ts';
import { portalLink } from './templates/portal-link.ts';
import { receipt } from './templates/receipt.ts';
import { recovered } from './templates/recovered.ts';
import { refunded } from './templates/refunded.ts';
import { reminder } from './templates/reminder.ts';
import { signUpTerms } from './templates/sign-up-terms.ts';
import { withdrawn } from './templates/withdrawn.ts';

/** A template is a function from its data to a draft. Listing it here adds it to `Email`. */
const TEMPLATES = {
  cancelScheduled,
  cancelled,
  cardNeeded,
  discountGranted,
  planChanged,
  cartRecovery,
  changeCardLink,
  completed,
  disputeOpened,
  dunning,
  endpointDisabled,
  gatewayHealth,
  invitation,
  passwordReset,
  paused,
  paymentDue,
  paymentInstructions,
  paymentNeedsAttention,
  portalLink,
  receipt,
  recovered,
  refunded,
  reminder,
  signUpTerms,
  testMessage,
  withdrawn,
};

export type TemplateName = keyof typeof TEMPLATES;

type DataOf<Name extends TemplateName> = Parameters<(typeof TEMPLATES)[Name]>[0];

/** Any e-mail, or with a name given, that template's. */
export type Email<Name extends TemplateName = TemplateName> = {
  [Each in Name]: { template: Each } & DataOf<Each>;
}[Name];

export function draftEmail<Name extends TemplateName>(email: Email<Name>, writer: Writer): Draft {
  // This view of the table lets the compiler pair each name with its data.
  const templates: { [Each in TemplateName]: (data: DataOf<Each>, writer: Writer) => Draft } = TEMPLATES;
  return templates[email.template](email, writer);
}
