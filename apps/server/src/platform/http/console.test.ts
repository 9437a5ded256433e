import { expect, it } from 'vitest';
import { useService } from '../../testing/service';

const service = useService();
const policyOf = (response: Response) => response.headers.get('content-security-policy')!;

it('serves the console under a strict policy, with a new nonce each time', async () => {
  const [first, second] = [await fetch(service.url), await fetch(service.url)];
  const html = await first.text();
  expect(policyOf(first)).toContain("default-src 'none'");
  expect(policyOf(first)).not.toMatch(/unsafe|http|\*/);
  expect(policyOf(first)).toContain(`'nonce-${/nonce="(.+?)"/.exec(html)![1]}'`);
  expect(policyOf(second)).not.toBe(policyOf(first));

  const script = await fetch(new URL(/src="(.+?)"/.exec(html)![1], service.url));
  expect([script.status, script.headers.get('cache-control')]).toEqual([200, expect.stringContaining('immutable')]);
  await script.arrayBuffer();
});

it('lets no other answer run anything', async () => {
  for (const path of ['/health/live', '/assets/missing.js', '/nowhere']) {
    expect(policyOf(await fetch(service.url + path))).not.toContain('script-src');
  }
});
