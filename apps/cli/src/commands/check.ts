import { checkAllBooks } from '@paggo/domain/books/check-books';
import { reachServices } from '../embedded/reach.ts';
import type { Instance } from '../instance.ts';
import { SetupError } from '../setup-error.ts';
import { wire } from '../wiring/deps.ts';

export async function check(instance: Instance): Promise<void> {
  const { deps } = await wire(instance, await reachServices(instance), { migrate: false });
  const reports = await checkAllBooks(deps);
  for (const { merchantId, findings } of reports)
    for (const { rule, recordId, detail } of findings)
      console.log([rule, merchantId, recordId, detail].join('\t'));

  const found = reports.flatMap((report) => report.findings).length;
  if (found > 0)
    throw new SetupError(`Findings in the books: ${found}. docs/reliability.md explains each rule.`);
  if (!reports.every((report) => report.workflowsChecked))
    throw new SetupError('The records agree, but Temporal did not answer, so workflows were not checked.');
  console.log(`The books are in order. Merchants checked: ${reports.length}.`);
}
