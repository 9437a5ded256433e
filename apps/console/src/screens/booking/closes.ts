export interface Close {
  symbol: string;
  price: number;
}

/** A comma is taken for thousands only before a decimal point, since `1,250` may be one and a quarter. */
const PRICE = /^\$?(\d+(\.\d+)?|\d{1,3}(,\d{3})+\.\d+)$/;

/** A symbol may have a space in it, and a price a comma. */
function cellsOf(line: string): string[] {
  const separator = ['\t', ';'].find((one) => line.includes(one));
  const spaced = /^([^,]+) (\S+)$/.exec(line)?.slice(1);
  const cells = !separator && spaced && PRICE.test(spaced[1]) ? spaced : line.split(separator ?? ',');
  return cells.map((cell) => cell.trim());
}

/** Pasted lines of a symbol and a price, perhaps under a header. A line that is anything else is a fault. */
export function parseCloses(text: string): { closes: Close[]; faults: string[] } {
  const closes: Close[] = [];
  const faults: string[] = [];
  const lines = text.split('\n').map((line) => line.trim());
  const header = lines.findIndex(Boolean);
  for (const [i, line] of lines.entries()) {
    if (!line) continue;
    const [symbol, price = '', ...more] = cellsOf(line);
    if (i === header && /^(symbol|ticker)\b/i.test(symbol) && !/\d/.test(line)) continue;
    const value = Number(price.replace(/[$,]/g, ''));
    if (symbol && more.length === 0 && PRICE.test(price) && value > 0) closes.push({ symbol, price: value });
    else faults.push(`Line ${i + 1}, “${line}”, is not a symbol and a price such as “AAPL, 190.25”.`);
  }
  return { closes, faults };
}
