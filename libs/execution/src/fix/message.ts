import { DATA_AFTER, Tag } from './tags';
import { SOH, unescape } from './wire';

type Name = keyof typeof Tag;

/** Why one message cannot be booked. */
export class BadMessage extends Error {}

const MAX_TEXT = 200;
const REPEATED = Symbol('repeated');

/** The fields of a message's body. Those that are read here belong to no repeating group, so each may come once. */
export class Message {
  private readonly fields = new Map<number, string | typeof REPEATED>();

  constructor(body: string) {
    let data: { tag?: number; length: number } = { length: 0 };
    for (let at = 0; at < body.length;) {
      const tagText = /^\d{1,9}(?==)/.exec(body.slice(at, at + 10))?.[0];
      if (!tagText) throw new BadMessage('a field is not written as tag=value');
      const [tag, start] = [Number(tagText), at + tagText.length + 1];
      const end = tag === data.tag ? start + data.length : body.indexOf(SOH, start);
      if (!(end >= start) || body[end] !== SOH) throw new BadMessage(`field ${tag} does not have its stated length`);
      const value = body.slice(start, end);
      this.fields.set(tag, this.fields.has(tag) ? REPEATED : value);
      data = { tag: DATA_AFTER.get(tag), length: Number(value) };
      at = end + 1;
    }
  }

  /** A short, single line of text. */
  optional(name: Name): string | undefined {
    const value = this.fields.get(Tag[name]);
    if (value === REPEATED) throw this.bad(name, 'comes twice');
    if (value === undefined) return undefined;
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
