import { expect, it } from 'vitest';
import { caveatsOn } from './caveats';
import { resolveConfig } from './config/load';

it('says when a lead may come from something other than hearing the others', () => {
  const lead = { value: 0.01, low: 0.002, high: 0.02 };
  expect(caveatsOn(resolveConfig({}), { breached: [0, 0], overDeaf: lead })).toEqual([]);
  const config = resolveConfig({ flow: { turnover: 0.03, flexible: true } });
  expect(caveatsOn(config, { breached: [0, 0.25], overDeaf: { ...lead, low: -0.001 } })).toEqual([
    expect.stringContaining('deaf managers'),
    expect.stringContaining('0% of days with the rounds, and on 25% by the managers alone'),
    expect.stringContaining('what delay saves'),
  ]);
});
