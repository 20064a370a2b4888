import { z } from 'zod';
import { line, optional } from '../platform/input.ts';

/** What the page knows of a buyer's ad cookies and consent. */
export const trackingInput = z.object({
  /** Null until they have answered, and where they are not asked. */
  consent: optional(z.boolean()),
  fbp: optional(line(500)),
  fbc: optional(line(500)),
});

/** A checkout session's `tracking`: what server-side ad events need. */
export const storedTracking = trackingInput.extend({
  ip: optional(z.string()),
  userAgent: optional(z.string()),
});
export type Tracking = z.output<typeof storedTracking>;
