import { quote } from '../errors';
import { textOf } from '../grid/sheet';
import { field, findColumns, squash, type Column } from '../table/columns';
import { isGap } from '../values/text';
import { ORDER_ID_HEADERS, type Fills } from './fill-layout';

/** The service's order ids: the id of a release, a dash and the order's place in it. */
const OUR_ORDER_ID = /^NR[\dA-F]{10}-\d+$/;
const ANY_ORDER_ID = field([ORDER_ID_HEADERS.join('|')]);
const TRANSACTION_TYPES = /^(|[0-3]|new|status|(exch|book)trade|fracshare|(trade)?(cancel|correct))$/;

/** Settles the columns that their headers alone cannot. */
export function chooseFillColumns(table: Fills): void {
  const { columns } = table;
  chooseOrderIds(table);
  choosePrice(table);
  // Other brokers put Buy and Sell under this header, and it is then judged as an unknown column.
  const typed = table.rows.every((row) => TRANSACTION_TYPES.test(squash(table.cell(row, 'transactionType'))));
  if (!typed && !table.isMapped(columns.transactionType)) columns.transactionType = undefined;
}

/** A broker gives its own order id beside ours, often under the better header. Ours is never digits alone. */
function chooseOrderIds(table: Fills): void {
  const { orderId } = table.columns;
  const has = ({ index }: Column, form: RegExp): boolean =>
    table.rows.some(({ cells }) => form.test(textOf(cells[index])));
  if (table.isMapped(orderId) || (orderId && has(orderId, OUR_ORDER_ID))) return;
  const others = table.others.filter(({ title }) => !/orig|parent|list/i.test(title));
  const ours =
    others.find((column) => /ref|order|tag|client|id/i.test(column.title) && has(column, OUR_ORDER_ID)) ??
    (orderId && !has(orderId, /\D/)
      ? others.find((column) => findColumns([column.title], ANY_ORDER_ID).length > 0 && has(column, /\D/))
      : undefined);
  if (ours) table.columns.orderId = ours;
}

/** An average price is the price of a row that sums up an order, and not of one that is a part of it. */
function choosePrice(table: Fills): void {
  const { columns } = table;
  const { price, averagePrice, quantity } = columns;
  if (!averagePrice) return;
  const ownSize = /^last/.test(squash(quantity?.title));
  if (!price || (table.isMapped(averagePrice) && !table.isMapped(price))) {
    if (ownSize && !table.isMapped(averagePrice)) {
      const fix = `Add a LastPx column, or set the option mapping to ${table.mappingFor(averagePrice, 'price')}`;
      table.refuseHeader(
        `${quote(averagePrice.title)} may be the average of the whole order, and not this fill's price. ${fix}`,
        'mapping',
      );
    }
    [columns.price, columns.averagePrice] = [averagePrice, undefined];
    return;
  }
  const differs = table.rows.find(
    (row) =>
      !isGap(table.cell(row, 'averagePrice')) &&
      table.peek(row, 'averagePrice', 'any') !== table.peek(row, 'price', 'any'),
  );
  const ownPrice =
    /^(lastpx|fill|exec|trade)/.test(squash(price.title)) && !/filled|executed/.test(squash(quantity?.title));
  if (differs && !ownPrice && !table.isMapped(price)) {
    const fix = `Set the option mapping to ${table.mappingFor(averagePrice, 'price')} or ${table.mappingFor(price, 'price')}`;
    const message = `${quote(price.title)} and ${quote(averagePrice.title)} differ, and either could be the price of the fill. ${fix}`;
    table.report.refuse({ row: differs.number, option: 'mapping', message });
  }
  columns.averagePrice = undefined;
}
