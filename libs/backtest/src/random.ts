import { createHash } from 'node:crypto';
import { randomLcg, randomNormal } from 'd3-random';

export interface Random {
  /** Uniform on [low, high). */
  uniform(low?: number, high?: number): number;
  normal(): number;
  /** `count` different whole numbers below `size`, in rising order. */
  subset(size: number, count: number): number[];
}

/** One stream of a seed. Each purpose has its own, so that changing one setting leaves the other draws as they were. */
export function randomStream(seed: number, purpose: string): Random {
  const next = randomLcg(createHash('sha256').update(`${seed} ${purpose}`).digest().readUInt32LE() / 2 ** 32);
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * next(),
    normal: randomNormal.source(next)(),
    subset(size, count) {
      const chosen: number[] = [];
      for (let i = 0; i < size; i++) if (next() * (size - i) < count - chosen.length) chosen.push(i);
      return chosen;
    },
  };
}
