import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { mayCall, type Network } from '../../platform/networks';
import { Problem } from '../../platform/problem';

type Resolver = (host: string) => Promise<LookupAddress[]>;

const RESOLVE_TIMEOUT_MS = 5000;

/** Keeps a firm from using the service to reach the network that the service stands in. */
export class AddressGuard {
  constructor(
    private readonly allowed: readonly Network[],
    private readonly resolver: Resolver = (host) => lookup(host, { all: true }),
  ) {}

  /** The addresses of a URL's host, if every one may be called. Connect to these: a second look-up could differ. */
  async addressesOf(url: string): Promise<LookupAddress[]> {
    const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
    const family = isIP(host);
    const addresses = family ? [{ address: host, family }] : await this.resolve(host);
    if (addresses.length === 0) {
      throw Problem.of('unknown_host', [{ field: 'url', message: `no address was found for ${host}` }]);
    }
    if (!addresses.every(({ address }) => mayCall(address, this.allowed))) {
      const message = `${host} is not a public address. The operator can allow it in NETROUND_WEBHOOK_NETWORKS`;
      throw Problem.of('private_address', [{ field: 'url', message }]);
    }
    return addresses;
  }

  private resolve(host: string): Promise<LookupAddress[]> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, RESOLVE_TIMEOUT_MS, []);
      this.resolver(host)
        .then(resolve, () => resolve([]))
        .finally(() => clearTimeout(timer));
    });
  }
}
