import { Tag } from './tags';
import { checksumOf, escape, SOH } from './wire';

/** A tag and its value. One without a value is left out. */
export type Field = readonly [tag: number, value: string | number | undefined];

/** The header's fields. The OMS owns the session, and may replace all of them. */
export interface Envelope {
  readonly sender: string;
  readonly target: string;
  readonly time: Date;
}

/** A UTCTimestamp, such as 20260302-20:40:00.000. */
export const timestampOf = (time: Date): string => time.toISOString().replace(/[-Z]/g, '').replace('T', '-');

export const dateOf = (tradeDate: string): string => tradeDate.replaceAll('-', '');

/** FIX 4.4 messages of one type, numbered from 1, one a line. */
export function writeMessages(type: string, bodies: readonly Field[][], { sender, target, time }: Envelope): string {
  const write = (fields: Field[], i: number): string => {
    const header: Field[] = [
      [Tag.MsgType, type],
      [Tag.SenderCompID, sender],
      [Tag.TargetCompID, target],
      [Tag.MsgSeqNum, i + 1],
      [Tag.SendingTime, timestampOf(time)],
    ];
    const body = [...header, ...fields]
      .map(([tag, value]) => (value === undefined ? '' : `${tag}=${escape(String(value))}${SOH}`))
      .join('');
    const message = `8=FIX.4.4${SOH}9=${body.length}${SOH}${body}`;
    return `${message}10=${checksumOf(message)}${SOH}\n`;
  };
  return bodies.map(write).join('');
}
