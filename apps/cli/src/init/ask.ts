import { createInterface } from 'node:readline/promises';
import { SetupError } from '../setup-error.ts';

/** Gives the option's value. One that was left out is asked for in a terminal, and refused in a script. */
export async function answerTo(question: string, option: string, given: string | undefined): Promise<string> {
  if (given?.trim()) return given.trim();
  if (!process.stdin.isTTY) throw new SetupError(`Add ${option}: ${question}.`);
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  terminal.once('SIGINT', () => process.exit(130));
  const answer = await terminal.question(`Enter ${question}: `).finally(() => terminal.close());
  return answerTo(question, option, answer);
}
