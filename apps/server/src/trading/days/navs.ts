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
