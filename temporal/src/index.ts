import { MERCHANT, NEXT_CHARGE, STATUS } from './workflows/search-attributes.ts';

export { createOrchestrator } from './orchestrator.ts';
export { type RunningWorker, startWorker } from './worker.ts';

export const SEARCH_ATTRIBUTES: Record<string, 'Keyword' | 'Datetime'> = {
  [MERCHANT.name]: 'Keyword',
  [STATUS.name]: 'Keyword',
  [NEXT_CHARGE.name]: 'Datetime',
};
