import type { Asset, MarketDataUpload } from '@netround/contract';
import { symbolMatcher } from '@netround/tables';
import { Problem } from '../../platform/problem';

type Positions = NonNullable<MarketDataUpload['positions']>;
type Navs = { id: string; name: string; nav: number }[];

const MAX_WARNINGS = 100;

/** The assets with their positions. One without market data has no price, so it counts toward no limit. */
export function withPositions(assets: Asset[], positions: Positions | null): { assets: Asset[]; warnings: string[] } {
  if (!positions) return { assets, warnings: [] };
  const match = symbolMatcher(assets.map(({ symbol }) => symbol));
  const held = new Map<string, number>();
  const warnings: string[] = [];
  for (const { symbol, position } of positions) {
    const found = match(symbol);
    if ('symbol' in found) held.set(found.symbol, position + (held.get(found.symbol) ?? 0));
    else if (position !== 0) warnings.push(`A position was left out: ${found.message}`);
  }
  return {
    assets: assets.map((asset) => ({ ...asset, position: held.get(asset.symbol) ?? 0 })),
    warnings: warnings.slice(0, MAX_WARNINGS),
  };
}

/** Finds the manager of each NAV by its name, in any case where only one fits. */
export function identify(
  navs: readonly { name: string; nav: number; row?: number }[],
  managers: readonly { id: string; name: string }[],
): Navs {
  const found = navs.map(({ name }) => {
    const fits = managers.filter((manager) => manager.name.toLowerCase() === name.toLowerCase());
    return fits.length === 1 ? fits[0] : fits.find((manager) => manager.name === name);
  });
  const faults = navs.flatMap(({ name, row }, i) => {
    if (found[i] && found.indexOf(found[i]) === i) return [];
    const message = found[i] ? `${name} is repeated` : `the firm has no manager named ${name}`;
    return [{ row, field: `navs[${i}].name`, message }];
  });
  if (faults.length > 0) throw Problem.of('unknown_manager', faults);
  return navs.map(({ nav }, i) => ({ id: found[i]!.id, name: found[i]!.name, nav }));
}
