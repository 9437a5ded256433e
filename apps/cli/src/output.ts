import Table from 'cli-table3';

/** Progress and warnings go to standard error, so that standard output holds only the answer. */
export const note = (line = ''): void => void process.stderr.write(`${line}\n`);
export const print = (line = ''): void => void process.stdout.write(`${line}\n`);
export const printJson = (value: unknown): void => print(JSON.stringify(value));

export const basisPoints = (fraction: number): string => `${(fraction * 1e4).toFixed(2)} bp`;
export const percent = (fraction: number, digits = 1): string => `${(fraction * 100).toFixed(digits)}%`;
export const dollars = (amount: number): string =>
  amount.toLocaleString('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 0 });

/** A table whose first column is text and whose others are numbers. */
export function table(head: string[], rows: (string | number)[][]): string {
  const colAligns = head.map((_, column) => (column === 0 ? 'left' : 'right'));
  const drawn = new Table({ head, colAligns, style: { head: [], border: [], compact: true } });
  drawn.push(...rows);
  return drawn.toString();
}
