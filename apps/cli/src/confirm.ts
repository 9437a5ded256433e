import { createInterface } from 'node:readline';

/** Whether a person can read a question and answer it. Questions go to standard error. */
export const hasTerminal = (): boolean => Boolean(process.stdin.isTTY && process.stderr.isTTY);

/** Only a yes is a yes: an empty line, any other word and the end of input are all no. */
export async function confirm(question: string): Promise<boolean> {
  process.stderr.write(`${question} [y/N] `);
  const keyboard = createInterface({ input: process.stdin, terminal: false });
  try {
    for await (const line of keyboard) return /^y(es)?$/i.test(line.trim());
    return false;
  } finally {
    keyboard.close();
    process.stdin.destroy();
  }
}
