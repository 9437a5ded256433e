import { DATA_AFTER, Tag } from './tags';
import { SOH, unescape } from './wire';

type Name = keyof typeof Tag;

/** Why one message cannot be booked. */
export class BadMessage extends Error {}

const MAX_TEXT = 200;
/** Most values need no decoding. */
const PLAIN = /^[\w.:-]{1,200}$/;
const REPEATED = Symbol('repeated');

type Field = readonly [tag: number, value: string];

function fieldsIn(body: string): Field[] {
  const fields: Field[] = [];
  let data: { tag?: number; length: number } = { length: 0 };
  for (let at = 0; at < body.length;) {
    const tagText = /^\d{1,9}(?==)/.exec(body.slice(at, at + 10))?.[0];
    if (!tagText) throw new BadMessage('a field is not written as tag=value');
    const [tag, start] = [Number(tagText), at + tagText.length + 1];
    const end = tag === data.tag ? start + data.length : body.indexOf(SOH, start);
    if (!(end >= start) || body[end] !== SOH) throw new BadMessage(`field ${tag} does not have its stated length`);
    const value = body.slice(start, end);
    fields.push([tag, value]);
    data = { tag: DATA_AFTER.get(tag), length: Number(value) };
    at = end + 1;
  }
  return fields;
}

/** The fields read here that belong to one side of a TradeCaptureReport. */
const OF_A_SIDE = new Set<number>([
  Tag.Side,
  Tag.OrderID,
  Tag.ClOrdID,
  Tag.SecondaryClOrdID,
  Tag.Account,
  Tag.Currency,
  Tag.ExecRefID,
  Tag.Commission,
  Tag.CommType,
  Tag.CommCurrency,
  Tag.NoMiscFees,
  Tag.MiscFeeAmt,
  Tag.MiscFeeCurr,
  Tag.MiscFeeBasis,
]);

/** The fields of a message's body. Each that is read may come once. */
export class Message {
  private readonly fields = new Map<number, string | typeof REPEATED>();

  constructor(private readonly list: readonly Field[]) {
    for (const [tag, value] of list) this.fields.set(tag, this.fields.has(tag) ? REPEATED : value);
  }

  static parse(body: string): Message {
    return new Message(fieldsIn(body));
  }

  /** The message as each party to its trade sees it. Side (54) starts each entry of the repeating group. */
  sides(): Message[] {
    if (this.fields.get(Tag.Side) !== REPEATED) return [this];
    const starts = this.list.flatMap(([tag], at) => (tag === Tag.Side ? at : []));
    if (starts.length > 2) throw this.bad('Side', `comes ${starts.length} times, and a trade has two sides`);
    return starts.map((start, i) => {
      const isOthers = (at: number): boolean => at >= starts[0] && (at < start || at >= (starts[i + 1] ?? Infinity));
      return new Message(this.list.filter(([tag], at) => !OF_A_SIDE.has(tag) || !isOthers(at)));
    });
  }

  /** The entries of a repeating group, each of which starts with `first`. */
  group(first: Name, ...others: Name[]): Message[] {
    if (!this.fields.has(Tag[first])) return [];
    const entries: Field[][] = [];
    for (const field of this.list) {
      if (field[0] === Tag[first]) entries.push([field]);
      else if (others.some((name) => Tag[name] === field[0])) entries.at(-1)?.push(field);
    }
    return entries.map((fields) => new Message(fields));
  }

  has(name: Name): boolean {
    return this.fields.has(Tag[name]);
  }

  /** A short, single line of text. */
  optional(name: Name): string | undefined {
    const value = this.fields.get(Tag[name]);
    if (value === REPEATED) throw this.bad(name, 'comes twice');
    if (value === undefined) return undefined;
    if (PLAIN.test(value)) return value;
    // Only a symbol is ours, echoed. An id that looks percent-encoded is the broker's, and stays as it is.
    const text = (name === 'Symbol' ? unescape(value) : Buffer.from(value, 'latin1').toString()).trim();
    if (text.length > MAX_TEXT || /\p{Cc}/u.test(text)) {
      throw this.bad(name, `must be one line of up to ${MAX_TEXT} characters`);
    }
    return text || undefined;
  }

  required(name: Name): string {
    const value = this.optional(name);
    if (value === undefined) throw this.bad(name, 'is missing');
    return value;
  }

  /** As exact decimal text. */
  decimal(name: Name): string {
    const value = this.required(name);
    if (!/^(\d+(\.\d*)?|\.\d+)$/.test(value)) throw this.bad(name, `is ${value}, which is not a positive number`);
    return value;
  }

  bad(name: Name, complaint: string): BadMessage {
    return new BadMessage(`${name} (${Tag[name]}) ${complaint}`);
  }
}
