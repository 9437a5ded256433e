import type { Config } from '../config/schema';

/** One firm of the map: what it changes in the config. */
export interface StudyFirm {
  readonly name: string;
  readonly managers: number;
  /** Forced flow, as a fraction of NAV a day. */
  readonly flow: number;
  /** The share of the impact that is permanent. */
  readonly permanent?: number;
  /** The managers' NAVs, as a multiple of the config's. */
  readonly size?: number;
  readonly limits?: Config['limits'];
}

const MANAGERS = [4, 12];
const FLOWS = [0, 0.03, 0.08];

const flowing = (managers: number, flow: number): StudyFirm => ({
  name: `${managers} managers, ${flow > 0 ? `${Math.round(100 * flow)}%` : 'no'} forced flow`,
  managers,
  flow,
});

/** Both limits are well below what these managers use when they are free. */
export const FIRMS: readonly StudyFirm[] = [
  ...MANAGERS.flatMap((managers) => FLOWS.map((flow) => flowing(managers, flow))),
  { name: '4 managers, 8% forced flow, ten times the NAV', managers: 4, flow: 0.08, size: 10 },
  { name: '4 managers, 3% forced flow, half of the impact permanent', managers: 4, flow: 0.03, permanent: 0.5 },
  { name: '4 managers, 8% forced flow, half of the impact permanent', managers: 4, flow: 0.08, permanent: 0.5 },
  { name: '4 managers, net turnover limited to 8% a day', managers: 4, flow: 0, limits: { turnover: 0.08 } },
  { name: '4 managers, net leverage limited to 0.6', managers: 4, flow: 0, limits: { leverage: 0.6 } },
];

/** Lists that are sent as flexible, beside the same lists sent as final. */
export interface Flexing extends StudyFirm {
  readonly who: 'managers' | 'sleeve';
  /** That of the managers' own lists, where it is not the console's. */
  readonly costWeight?: number;
}

export const FLEXINGS: readonly Flexing[] = [
  { name: 'Managers with cost weight 0.15', who: 'managers', managers: 4, flow: 0, costWeight: 0.15 },
  { name: "Managers with the console's cost weight", who: 'managers', managers: 4, flow: 0 },
  { name: 'A sleeve of 3% a day', who: 'sleeve', managers: 4, flow: 0.03 },
  { name: 'A sleeve of 8% a day', who: 'sleeve', managers: 4, flow: 0.08 },
];
