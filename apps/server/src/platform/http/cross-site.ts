import type { IncomingHttpHeaders } from 'node:http';
import { Problem } from '../problem';

/**
 * Whether a browser made this request for a page of another origin. SameSite alone would let in a neighbouring
 * subdomain or port. A page can set none of these headers, and a program sends neither of the first two.
 */
export function isCrossSite(headers: IncomingHttpHeaders): boolean {
  const { 'sec-fetch-site': site, origin, host, 'x-forwarded-host': forwardedHost } = headers;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (origin === undefined) return false;
  return !URL.canParse(origin) || ![host, forwardedHost].includes(new URL(origin).host);
}

export function assertSameSite(headers: IncomingHttpHeaders): void {
  if (isCrossSite(headers)) throw new Problem('cross_site_request', "Only the console's own pages can use a session.");
}
