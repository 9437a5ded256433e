import { describe, expect, it } from 'vitest';
import { readEnvironment } from '../../platform/config';
import { AddressGuard } from './address-guard';

// Nothing here opens a socket or asks a name server: the guard only judges, and its resolver is a table.

const NAMES = {
  'oms.test': ['93.184.215.14', '2606:2800:21f:cb07::1'],
  'intranet.test': ['10.1.2.3'],
  'both.test': ['93.184.215.14', '192.168.0.1'],
  'mapped.test': ['::ffff:10.1.2.3'],
};

function verdict(host: string, networks = '') {
  const allowed = readEnvironment({ NETROUND_WEBHOOK_NETWORKS: networks }).NETROUND_WEBHOOK_NETWORKS;
  const resolver = async (name) => NAMES[name].map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
  return new AddressGuard(allowed, resolver).addressesOf(`https://${host}/hook`).then(
    () => 'allowed',
    ({ code }) => code,
  );
}

describe('by default', () => {
  it.each(['oms.test', '93.184.215.14', '172.32.0.1', '[2606:2800:21f:cb07::1]', '[::ffff:93.184.215.14]'])(
    'allows %s',
    async (host) => expect(await verdict(host)).toBe('allowed'),
  );

  it.each(
    Object.entries({
      private: ['10.0.0.1', '172.16.0.1', '172.31.255.255', '192.168.1.1', '100.64.0.1', '[fd00::1]', '[fec0::1]'],
      'this machine': ['127.0.0.1', '127.9.9.9', '0.0.0.0', '[::1]', '[::]'],
      'link-local': ['169.254.0.1', '[fe80::1]'],
      'no single host': ['224.0.0.1', '255.255.255.255', '240.0.0.1', '198.18.0.1', '[ff02::1]', '[2001:db8::1]'],
      'spelt oddly': ['2130706433', '0x7f.1', '0177.0.0.1', '127.1', '127.0.0.1.', '①②⑦.0.0.1'],
      wrapped: ['[::ffff:127.0.0.1]', '[::ffff:a00:1]', '[::10.0.0.1]', '[64:ff9b::a00:1]', '[2002:a00:1::]'],
      'a name for one': ['intranet.test', 'both.test', 'mapped.test'],
    }).flatMap(([kind, hosts]) => hosts.map((host) => [host, kind])),
  )('refuses %s (%s)', async (host) => expect(await verdict(host)).toBe('private_address'));

  it('refuses a name that has no address', async () => expect(await verdict('typo.test')).toBe('unknown_host'));
});

describe("the operator's networks", () => {
  it('are allowed in every form, and open nothing else', async () => {
    const networks = '10.1.0.0/16, fd00::/8,127.0.0.1';
    for (const host of ['intranet.test', 'mapped.test', '[fd12::1]', '127.0.0.1', 'oms.test']) {
      expect(await verdict(host, networks), host).toBe('allowed');
    }
    for (const host of ['10.2.0.1', '127.0.0.2', '[::1]', 'both.test']) {
      expect(await verdict(host, networks), host).toBe('private_address');
    }
  });

  it.each(['true', '1', '10.1', '10.0.0.0/33', 'oms.test'])('stop the start if one is %s', (text) => {
    expect(() => verdict('oms.test', text)).toThrow(`NETROUND_WEBHOOK_NETWORKS: ${text} is not an address`);
  });
});
