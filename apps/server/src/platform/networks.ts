import ipaddr from 'ipaddr.js';

export type Network = [ipaddr.IPv4 | ipaddr.IPv6, number];

/** Reads `10.0.0.0/8`, or one address. Nothing if it is neither: `10.1` and `010.0.0.1` are too easily misread. */
export function parseNetwork(text: string): Network | undefined {
  const [address] = text.split('/');
  const isIPv4 = ipaddr.IPv4.isValidFourPartDecimal(address);
  if (!isIPv4 && !ipaddr.IPv6.isValid(address)) return undefined;
  const cidr = address === text ? `${text}/${isIPv4 ? 32 : 128}` : text;
  return ipaddr.isValidCIDR(cidr) ? ipaddr.parseCIDR(cidr) : undefined;
}

/** Public IPv6 addresses all come from this block. Outside it lie the forms that wrap an IPv4 address. */
const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');

/** `::ffff:10.0.0.1` is judged as `10.0.0.1`. */
export function isIn(text: string, networks: readonly Network[]): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return networks.some((network) => network[0].kind() === address.kind() && address.match(network));
}

/** Whether an address is public, or in a network that the operator allows. */
export function mayCall(text: string, allowed: readonly Network[]): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  const isPublic = address.range() === 'unicast' && (address.kind() === 'ipv4' || isIn(text, [GLOBAL_UNICAST]));
  return isPublic || isIn(text, allowed);
}
