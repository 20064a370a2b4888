import { createInterface } from 'node:readline/promises';
import { SetupError } from '../setup-error.ts';

/** Gives the option's value. One that was left out is asked for in a terminal; in a script it is `usual`, or refused. */
export async function answerTo(
  question: string,
  option: string,
  given: string | undefined,
  usual?: string,
): Promise<string> {
  if (given?.trim()) return given.trim();
  if (!process.stdin.isTTY) {
    if (usual) return usual;
    throw new SetupError(`Add ${option}: ${question}.`);
  }
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  terminal.once('SIGINT', () => process.exit(130));
  const prompt = `Enter ${question}${usual ? ` [${usual}]` : ''}: `;
  const answer = await terminal.question(prompt).finally(() => terminal.close());
  return answerTo(question, option, answer.trim() || usual);
}
