import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocatedOf, fractionsOf } from './orders';

it('leaves the firm less than a share for each manager of the longer side, and none after a full fill', () => {
  const lines = fc.array(fc.integer({ min: -1e7, max: 1e7 }), { minLength: 3, maxLength: 20 });
  const property = fc.property(lines, fc.constantFrom(0, 0.013, 0.29, 0.5, 0.999, 1), (shares, part) => {
    const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
    const gross = { bought: sum(shares.filter((n) => n > 0)), sold: -sum(shares.filter((n) => n < 0)) };
    const [net, side] = [sum(shares), Math.sign(sum(shares))];
    const traded = Math.trunc(net * part);
    const got = shares.map((n) => allocatedOf(n, fractionsOf(net, traded, gross)));

    const left = side * (traded - sum(got));
    expect(left).toBeGreaterThanOrEqual(0);
    expect(left).toBeLessThan(Math.max(1, shares.filter((n) => n * side > 0).length));
    shares.forEach((n, i) => (part === 1 || n * side <= 0) && expect(got[i]).toBe(n));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
