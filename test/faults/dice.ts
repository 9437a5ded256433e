import { randomLcg } from 'd3-random';

export function setting(name: string, otherwise: number) {
  const value = Number(process.env[name] || otherwise);
  if (!Number.isInteger(value) || value < 1) throw new Error(`${name} must be a whole number, 1 or more.`);
  return value;
}

export const SEED = setting('FAULT_SEED', 1);

/** Seeded choices. Each user has its own, so that one's timing does not change what another draws. */
export function dice(seed: number) {
  const random = randomLcg(seed);
  const between = (low: number, high: number) => low + (high - low) * random();
  return {
    between,
    chance: (probability: number) => random() < probability,
    pick: <T>(items: readonly T[]) => items[Math.floor(between(0, items.length))],
    shuffled: <T>(items: readonly T[]) =>
      items
        .map((item) => ({ item, place: random() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
    fork: () => dice(Math.floor(between(1, 2 ** 31))),
  };
}
export type Dice = ReturnType<typeof dice>;
