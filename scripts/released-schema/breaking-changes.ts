import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from 'graphql';

export const RELEASED = 'scripts/released-schema/released.graphql';
export const CURRENT = 'schema.graphql';

/** A changed default breaks no query, but changes what one does. */
export function breakingChanges(releasedText: string, currentText: string): string[] {
  const [released, current] = [buildSchema(releasedText), buildSchema(currentText)];
  const changedDefaults = findDangerousChanges(released, current).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(released, current), ...changedDefaults].map(
    ({ description }) => description,
  );
}
