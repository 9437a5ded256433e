import { closest, distance } from 'fastest-levenshtein';

const PREFIX = 'NETROUND_';
/** Read by the clients and the checks, which often share a shell with the service. */
const NOT_THE_SERVICES = ['NETROUND_URL', 'NETROUND_API_KEY', 'NETROUND_STATE_DIR', 'NETROUND_REFERENCE_DATA'];
const MAX_SLIPS = 2;

const bare = (name: string): string => name.toUpperCase().replace(PREFIX, '');

/**
 * The NETROUND_* variables that mean nothing here. One that is nearly a setting's name stops the start. Any other is
 * only returned, for a warning: Kubernetes makes NETROUND_PORT and more for a service of that name.
 */
export function strangersAmong(given: string[], settings: string[]): string[] {
  const strangers = given.filter(
    (name) => name.toUpperCase().startsWith(PREFIX) && !settings.includes(name) && !NOT_THE_SERVICES.includes(name),
  );
  const known = new Map(settings.map((name) => [bare(name), name]));
  for (const name of strangers) {
    const nearest = closest(bare(name), [...known.keys()]);
    if (distance(bare(name), nearest) <= MAX_SLIPS) {
      throw new Error(`There is no setting ${name}. Did you mean ${known.get(nearest)}?`);
    }
  }
  return strangers;
}
