export const SOH = '\x01';

/** Tag 10: the sum of the bytes before it, modulo 256. `bytes` has one character for each byte. */
export function checksumOf(bytes: string): string {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum += bytes.charCodeAt(i);
  return String(sum % 256).padStart(3, '0');
}

/** What is not printable ASCII, what a log shows as a delimiter, an equals sign, and what would read as an escape. */
const UNSAFE = /[^ -~]|[|=]|\^(?=A)|%(?=[0-9A-F]{2})/gu;

/** People's text as a field's value, percent-encoded wherever it could end the field or start another. */
export const escape = (text: string): string =>
  text.replace(UNSAFE, (char) => Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '%$&'));

/** The text of a value, from its bytes. It undoes `escape`. */
export function unescape(bytes: string): string {
  const plain = bytes.replace(/%([0-9A-F]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(plain, 'latin1').toString();
}
