import { MERCHANT_NOTICES } from './merchant-notices.ts';
import type { Notice } from './notice.ts';
import { ORDER_NOTICES } from './order-notices.ts';
import { PLAN_NOTICES } from './plan-notices.ts';
import { PORTAL_NOTICES } from './portal-notices.ts';
import { RECOVERY_NOTICES } from './recovery-notices.ts';
import { SUBSCRIPTION_NOTICES } from './subscription-notices.ts';

/** By the name that a Message row stores, so a name is never changed. */
export const NOTICES: Record<string, Notice> = {
  ...ORDER_NOTICES,
  ...SUBSCRIPTION_NOTICES,
  ...PLAN_NOTICES,
  ...PORTAL_NOTICES,
  ...RECOVERY_NOTICES,
  ...MERCHANT_NOTICES,
};
