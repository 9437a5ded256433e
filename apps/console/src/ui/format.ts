// Numbers and times as the desk reads them. A missing value is a dash, never a zero.

type Maybe<T> = T | null | undefined;

const DASH = '–';

function numbers(options: Intl.NumberFormatOptions, scale = 1): (value: Maybe<number>) => string {
  const format = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  return (value) => (value == null ? DASH : format.format(value * scale).replace('-', '−'));
}

const decimals = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });
const usd = { style: 'currency', currency: 'USD' } as const;

export const whole = numbers(decimals(0));
export const cents = numbers(decimals(2));
export const price = numbers(decimals(4));
export const dollars = numbers({ ...usd, ...decimals(0) });
export const money = numbers({ ...usd, ...decimals(2) });
/** An uploaded position may hold a fraction of a share. */
export const shares = numbers({ maximumFractionDigits: 4 });
const compactDollars = numbers({ ...usd, notation: 'compact', maximumSignificantDigits: 3 });
export const roundDollars = (value: number): string => (Math.abs(value) < 1000 ? dollars : compactDollars)(value);
export const scientific = numbers({ notation: 'scientific', ...decimals(2) });

/** These take a fraction. */
export const bp = numbers(decimals(2), 1e4);
export const percent = numbers(decimals(2), 100);
export const finePercent = numbers(decimals(3), 100);
export const share = numbers({ style: 'percent' });
/** Rounded down, so that nothing short of all reads as 100%. */
export const filledShare = (value: Maybe<number>): string =>
  share(value == null ? value : Math.floor(100 * value + 1e-9) / 100);

export const ratio = (part: number, total: number): number | null => (total > 0 ? part / total : null);

export const plural = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;

export const roundName = (round: number): string => (round === 0 ? 'Opening' : `Round ${round}`);

export const sentence = (code: string): string => code[0].toUpperCase() + code.slice(1).replaceAll('_', ' ');

/** `dollarVolume` as "Dollar volume". */
export const inWords = (name: string): string => sentence(name.replace(/[A-Z]/g, ' $&').toLowerCase());

const dates = (options: Intl.DateTimeFormatOptions) => (date: string) =>
  new Date(`${date}T00:00Z`)
    .toLocaleDateString('en-GB', { timeZone: 'UTC', day: 'numeric', month: 'short', ...options })
    .replace(',', '');

export const longDate = dates({ weekday: 'short', year: 'numeric' });
export const shortDate = dates({});

/** In the browser's time zone. Sweden writes dates as ISO 8601 does. */
export const dateTime = (at: Maybe<string>): string => (at ? new Date(at).toLocaleString('sv-SE') : DASH);
export const clockTime = (at: Maybe<string>): string => (at ? new Date(at).toLocaleTimeString('en-GB') : DASH);
export const today = (): string => new Date().toLocaleDateString('sv-SE');

export const zonedTime = (at: string, timeZone: string): string =>
  new Date(at).toLocaleTimeString('en-GB', { timeZone, timeStyle: 'short' });

export function countdown(seconds: number): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const hours = seconds >= 3600 ? `${Math.floor(seconds / 3600)}:` : '';
  return `${hours}${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}
