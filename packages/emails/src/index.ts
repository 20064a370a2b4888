export { type DunningSms, renderDunningSms } from './dunning-sms.ts';
export { DUNNING_TONES, type DunningText, type DunningTone, defaultDunningText } from './dunning-text.ts';
export type { Brand, Envelope } from './envelope.ts';
export type { Email, TemplateName } from './registry.ts';
export { type RenderedEmail, renderEmail } from './render.ts';
