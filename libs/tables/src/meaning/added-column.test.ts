import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readTradeList, TableError } from '..';
import { csv } from '../testing/files';

/** Words and headers that no dictionary has. */
const madeUp = fc
  .array(fc.constantFrom('ka', 'zu', 'mi', 'þo', 'ře', 'жи', 'λα', 'xe'), { minLength: 3, maxLength: 4 })
  .map((parts) => parts.join(''));
const headerOr = (...known) => fc.oneof(madeUp, fc.constantFrom('', ...known));
const madeUpPair = fc.uniqueArray(madeUp, { minLength: 2, maxLength: 2 });
const pairOf = (...pairs) => fc.constantFrom(...pairs.map((pair) => pair.split('/')));

const LISTS = {
  unsigned: { header: 'Symbol,Qty', line: (size) => `${size}` },
  shares: { header: 'Symbol,Shares', line: (size) => `${size}` },
  sided: { header: 'Symbol,Side,Qty', line: (size) => `Buy,${size}` },
};

/** Columns that change the rows that are `odd`: the first word of a pair leaves a row as it is, and the second does not. */
const worded = (header, pair) =>
  fc.tuple(header, pair).map(([title, words]) => ({ title, cell: (odd, _size) => words[Number(odd)] }));
const COLUMNS = {
  directions: worded(
    headerOr('Type', 'Decision', 'Order', 'Txn', 'Model action'),
    fc.oneof(
      madeUpPair,
      pairOf(
        'Buy/Sell',
        '/Sell',
        'B/S',
        'Achat/Vente',
        '買い/売り',
        'Market buy/Market sell',
        '+/-',
        '1/-1',
        'Add/Trim',
      ),
    ),
  ),
  statuses: worded(
    headerOr('Status', 'Stage', 'Send', 'Check', 'Statut'),
    fc.oneof(
      madeUpPair,
      pairOf('OK/Cancelled', '/Do not trade', 'Y/N', 'TRUE/FALSE', 'x/', 'Offen/Storniert', 'New/Filled'),
    ),
  ),
  units: worded(
    headerOr('Unit', 'Qty type', 'Basis', 'In'),
    pairOf('Shares/USD', '/Lots', 'shs/%', 'Shares/Contracts', '/Thousands', '/$'),
  ),
  amounts: fc
    .tuple(headerOr('Difference', 'To sell', 'Change', 'Model shares', 'Revised qty', 'Trade'), fc.constantFrom(1, -1))
    .map(([title, sign]) => ({ title, cell: (odd, size) => String(odd ? sign * (size + 7) : size) })),
};

const sizes = fc.array(fc.integer({ min: 10, max: 5000 }), { minLength: 3, maxLength: 12 });

it.each(Object.keys(COLUMNS))('never passes over a column of %s that is added to a good list', (kind) => {
  const input = fc.tuple(fc.constantFrom(...Object.values(LISTS)), sizes, COLUMNS[kind], fc.nat(), fc.boolean());
  const property = fc.property(input, ([{ header, line }, rows, { title, cell }, pick, first]) => {
    const good = [header, ...rows.map((size, i) => `S${i},${line(size)}`)];
    expect(readTradeList(csv(...good)).trades.map(({ amount }) => amount)).toEqual(rows);

    const added = [title, ...rows.map((size, i) => cell(i === pick % rows.length, size))];
    const file = csv(...good.map((text, i) => (first || !title ? `${added[i]},${text}` : `${text},${added[i]}`)));
    expect(() => readTradeList(file)).toThrow(TableError);
    const mapping = JSON.stringify({ [first || !title ? '#1' : title]: 'ignore' });
    expect(readTradeList(file, { mapping }).trades.map(({ amount }) => amount)).toEqual(rows);
  });
  fc.assert(property, { seed: 13, numRuns: 250 });
});

it('reads the same trades beside any column of names, accounts, sectors or comments', () => {
  const header = fc.constantFrom('Name', 'Company', 'Account', 'Sector', 'Industry', 'Comment', 'Notes', 'Konto');
  const property = fc.property(sizes, header, madeUpPair, (rows, title, words) => {
    const file = csv(`Symbol,${title},Qty`, ...rows.map((size, i) => `S${i},${words[size % 2]},${size}`));
    expect(readTradeList(file)).toMatchObject({ trades: rows.map((amount) => ({ amount })), warnings: [] });
  });
  fc.assert(property, { seed: 13, numRuns: 100 });
});
