import { Problem } from '../../platform/problem';

type Navs = { id: string; name: string; nav: number }[];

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

/** A NAV this many times larger or smaller than its manager's own was more likely given in another unit. */
const NAV_FACTOR = 10;

export function oddNavs(navs: Navs, managers: readonly { id: string; nav: number }[]): string[] {
  const usual = new Map(managers.map(({ id, nav }) => [id, nav]));
  return navs
    .filter(({ id, nav }) => Math.max(nav / usual.get(id)!, usual.get(id)! / nav) >= NAV_FACTOR)
    .map(
      ({ id, name, nav }) =>
        `${name} has a NAV of ${nav} here, and otherwise of ${usual.get(id)}. Check that it is in dollars.`,
    );
}
