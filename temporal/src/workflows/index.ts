export * from './follow-ups.ts';
export { subscription } from './subscription.ts';
