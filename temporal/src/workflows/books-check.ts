import { longActivities } from './activities.ts';

/** Started by the schedule of the same name. Gives the number of findings; the findings stay in Postgres. */
export function booksCheck(): Promise<number> {
  return longActivities.checkBooks();
}
