import { SEARCH_ATTRIBUTES } from '@paggo/temporal';
import { type Connection, isGrpcServiceError } from '@temporalio/client';

const ALREADY_EXISTS = 6;
// The numbers of Temporal's IndexedValueType.
const TYPE_CODES = { Text: 1, Keyword: 2, Int: 3, Double: 4, Bool: 5, Datetime: 6, KeywordList: 7 };

/** Adds those that the namespace lacks. Workers may race to do so. */
export async function registerSearchAttributes(connection: Connection, namespace: string): Promise<void> {
  const { operatorService } = connection;
  // The time-skipping server of the tests can add attributes, but not list them.
  const known = await operatorService.listSearchAttributes({ namespace }).catch(() => null);
  const missing = Object.entries(SEARCH_ATTRIBUTES).filter(([name]) => !known?.customAttributes[name]);
  if (missing.length === 0) return;
  const searchAttributes = Object.fromEntries(missing.map(([name, type]) => [name, TYPE_CODES[type]]));
  await operatorService.addSearchAttributes({ namespace, searchAttributes }).catch((error: unknown) => {
    if (!isGrpcServiceError(error) || error.code !== ALREADY_EXISTS) throw error;
  });
}
