/** Frames `35=8|…|` as a FIX message with SOH, by arithmetic of its own. */
export function framed(fields: string, version = 'FIX.4.4'): string {
  const body = fields.replaceAll('|', '\x01').replaceAll('¦', '|');
  const message = `8=${version}\x019=${Buffer.byteLength(body)}\x01${body}`;
  const sum = Buffer.from(message).reduce((total, byte) => total + byte, 0);
  return `${message}10=${String(1000 + (sum % 256)).slice(1)}\x01`;
}

export const executionReport = (fields: string, version?: string): string =>
  framed(`35=8|49=BROKER|56=OMS|34=7|52=20260302-21:00:01.000|37=B77|${fields}|`, version);
