import { spelling } from '@netround/contract';

/**
 * How vendors say that a listing is in the US. A RIC's `.A` and `.P` are left out, since they also mean class A and
 * preferred. Bloomberg's exchange codes count only before `Equity`, since `UN` alone can mean units.
 */
const US_VENUES = [
  /^(?<ticker>.+?)(?: U[SNWQRAPFV])? Equity$/i,
  /^(?<ticker>.+)[-.: ]US$/i,
  /^(?<ticker>.+)\.(?:N|O|OQ)$/i,
  /^(?<ticker>[A-Z]{4,})\.K$/i,
  /^(?:NYSE|NASDAQ|NYSEARCA|AMEX|XNYS|XNAS): ?(?<ticker>.+)$/i,
];

/** `BAC PRL`, `BAC.PR.L`, `BAC-PL`, `BAC^L` and `BACpL`. `.PA` is Paris and `.PK` is over the counter. */
const PREFERRED = [
  /^(?<root>[A-Z]+)[-./_ ]PR[-./_ ]?(?<series>[A-Z])$/i,
  /^(?<root>[A-Z]+)(?!\.P[AK]$)[-./_ ]P(?!R$)[-./_ ]?(?<series>[A-Z])$/i,
  /^(?<root>[A-Z]+)\^(?<series>[A-Z]?)$/i,
  /^(?<root>[A-Z]+)p(?<series>[A-Z]?)$/,
];

/** A RIC writes a share class as a small letter. */
const SMALL_CLASS = /^(?<root>[A-Z]+)(?<series>[a-c])$/;

function partsOf(text: string, forms: readonly RegExp[]): Record<string, string> | undefined {
  return forms.find((form) => form.test(text))?.exec(text)?.groups;
}

/** Whether a small letter among capitals tells a symbol from another: `AAp` is a preferred of AA, and is not AAP. */
export const caseMatters = (symbol: string): boolean => /^[A-Z]+(p[A-Z]?|[a-c])$/.test(symbol);

/** One form for all the ways to write a US listing: `JPM`, `BRK.B` for a class, `BAC^L` for a preferred. */
export function listingOf(written: string): string {
  const text = written.normalize('NFKC').trim().replace(/\s+/g, ' ');
  const ticker = partsOf(text, US_VENUES)?.ticker ?? text;
  const preferred = partsOf(ticker, PREFERRED);
  if (preferred) return `${preferred.root}^${preferred.series}`.toUpperCase();
  return spelling(ticker.replace(SMALL_CLASS, '$<root>.$<series>'));
}

/** `BRKB` for `BRK.B`. Other letters than a share class's are exchanges, as in `VOD.L`. */
export const joinClass = (listing: string): string | undefined =>
  /^[A-Z]{2,}\.[A-C]$/.test(listing) ? listing.replace('.', '') : undefined;

/** A US ISIN is the country, the CUSIP and a check digit. */
export const cusipIn = (isin = ''): string | undefined => /^US([0-9A-Z]{9})\d$/i.exec(isin)?.[1];
