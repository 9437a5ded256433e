import { text } from '@netround/contract';
import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { squash } from '../table/columns';
import type { FillField, Fills } from './fill-layout';

export type FillKind = 'fill' | 'correct' | 'cancel';

/** What a row is, under which id, and the execution that it is about. */
export interface Reference {
  readonly kind: FillKind;
  readonly executionId: string;
  readonly refersTo?: string;
  /** Only the form of its id makes it a correction, and the file lacks the first version. */
  readonly inferred?: boolean;
}

/** F, G and H are FIX's ExecType. */
const KINDS: [FillKind, RegExp][] = [
  ['fill', /^(|f|fill|filled|partial|partialfill|partiallyfilled|trade|new)$/],
  ['correct', /^(g|(trade)?correct|corrected|correction|amend|amended)$/],
  ['cancel', /^(h|(trade)?cancel|cancell?ed|cancellation|bust|busted)$/],
];

/** Interactive Brokers corrects an execution by sending its id again with a higher last part. */
const VERSIONED = /^([\da-f]{8}\.[\da-f]{8}\.\d\d)\.(\d\d)$/i;
/** How it marks the side of a cancel: `BUY (Ca.)`. */
export const CANCEL_MARK = / ?\(Ca\.?\)$/i;

const idSchema = text(200);

export function idIn(table: Fills, row: Row, name: FillField): string | undefined {
  const id = table.text(row, name);
  if (id && !idSchema.safeParse(id).success) table.bad(name, `${quote(id)} must be one line of up to 200 characters`);
  return id;
}

/** Reads rows' references, some of which only the rest of the file explains. */
export function referenceReader(table: Fills): (row: Row) => Reference {
  const { tradeId, executionId: ids } = table.columns;
  const byTradeId = new Map<string, string>();
  const written = new Set<string>();
  for (const row of table.rows) {
    const [trade, execution] = [textOf(table.cell(row, 'tradeId')), textOf(table.cell(row, 'executionId'))];
    if (trade && execution && !byTradeId.has(trade)) byTradeId.set(trade, execution);
    written.add(execution);
  }

  const original = (row: Row): string | undefined => {
    const trade = idIn(table, row, 'originalTradeId');
    if (!trade || trade === '0') return undefined;
    if (!tradeId || tradeId.index === ids?.index) return trade;
    const fix = 'Send it in one file with that trade, or give that trade\'s execution id in a column "Refers to"';
    return (
      byTradeId.get(trade) ??
      table.bad('originalTradeId', `the row cancels or corrects trade ${trade}, which is not in this file. ${fix}`)
    );
  };

  return (row) => {
    const id = idIn(table, row, 'executionId');
    const [corrects, cancels] = [idIn(table, row, 'corrects'), idIn(table, row, 'cancels')];
    if (corrects && cancels) table.bad('cancels', 'a row cannot both correct and cancel');
    const kind = corrects ? 'correct' : cancels ? 'cancel' : kindIn(table, row);
    const refersTo = corrects ?? cancels ?? idIn(table, row, 'refersTo') ?? original(row);
    if (kind === 'cancel' && refersTo && (!id || id === refersTo) && table.columns.originalTradeId) {
      return { kind, refersTo, executionId: `${refersTo.slice(0, 190)}-cancel` };
    }
    const executionId =
      id ??
      table.bad(
        'executionId',
        kind === 'cancel'
          ? 'the row cancels a trade, but has no execution id and names none'
          : 'the execution id is missing',
      );

    const [, stem, version] = VERSIONED.exec(executionId) ?? [];
    if (refersTo || kind === 'cancel' || !(Number(version) > 1)) return { kind, executionId, refersTo };
    const versions = Array.from({ length: Number(version) - 1 }, (_, i) => `${stem}.${String(i + 1).padStart(2, '0')}`);
    const earlier = versions.findLast((other) => written.has(other));
    return { kind: 'correct', executionId, refersTo: earlier ?? versions[0], inferred: !earlier };
  };
}

function kindIn(table: Fills, row: Row): FillKind {
  // FIX 4.2 has 0 for new, 1 for a cancel, 2 for a correction and 3 for a mere status.
  const transaction = squash(table.cell(row, 'transactionType'));
  if (/^1$|cancel/.test(transaction) || CANCEL_MARK.test(textOf(table.cell(row, 'side')))) return 'cancel';
  if (/^2$|correct/.test(transaction)) return 'correct';
  if (/^(3|status)$/.test(transaction))
    table.bad('transactionType', 'the row reports a status, and is no trade. Remove the row');

  const cell = table.cell(row, 'kind');
  const word = squash(cell);
  const isFix = squash(table.columns.kind?.title) !== 'kind';
  // Its ExecType has 1 for a partial fill and 2 for a fill.
  if (isFix && /^[12]$/.test(word)) return 'fill';
  if (isFix && word === 'new') table.bad('kind', 'New acknowledges an order, and is no trade. Remove the row');
  const fix = 'Remove the row, or give its meaning in the option mapping';
  return (
    KINDS.find(([, words]) => words.test(word))?.[0] ??
    table.bad('kind', `${quote(textOf(cell))} is not fill, correct or cancel. ${fix}`, 'mapping')
  );
}
