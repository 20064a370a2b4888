export { booksCheck } from './books-check.ts';
export * from './follow-ups.ts';
export { subscription } from './subscription.ts';
