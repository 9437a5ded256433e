/** A limit counts as met within this weight: a tenth of a cent in a billion dollars. */
const MET = 1e-12;
/** Multipliers are prices, so the search starts at one basis point. */
const FIRST_GUESS = 1e-4;
const MAX_STEPS = 100;

/**
 * The least multiplier m ≥ 0 with excess(m) ≤ 0, for a continuous excess that does not rise. The last call of
 * `excess` is at the answer, so whatever it computes on the side is left in that state.
 */
export function leastMultiplier(excess: (multiplier: number) => number): number {
  let [low, atLow] = [0, excess(0)];
  if (atLow <= MET) return 0;

  let [high, atHigh] = [FIRST_GUESS, excess(FIRST_GUESS)];
  for (let step = 0; atHigh > MET && step < MAX_STEPS / 4; step++) {
    [low, atLow] = [high, atHigh];
    high *= 8;
    atHigh = excess(high);
  }
  if (atHigh >= -MET) return high;

  // Regula falsi with the Illinois rule: an end that stays twice has its value halved.
  let moved = 0;
  for (let step = 0; step < MAX_STEPS; step++) {
    const guess = (low * atHigh - high * atLow) / (atHigh - atLow);
    if (!(guess > low && guess < high)) break;
    const atGuess = excess(guess);
    if (Math.abs(atGuess) <= MET) return guess;
    if (atGuess > 0) [low, atLow, atHigh] = [guess, atGuess, moved > 0 ? atHigh / 2 : atHigh];
    else [high, atHigh, atLow] = [guess, atGuess, moved < 0 ? atLow / 2 : atLow];
    moved = Math.sign(atGuess);
  }
  excess(high);
  return high;
}
