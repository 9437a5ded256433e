/** P(|T| ≤ t) for Student's T with whole degrees of freedom ν: a finite series in cos θ, where θ = atan(t / √ν). */
function within(theta: number, freedom: number): number {
  const isOdd = freedom % 2 === 1;
  const cos = Math.cos(theta);
  let [sum, term] = [0, isOdd ? cos : 1];
  for (let power = isOdd ? 1 : 0; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cos * cos * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (theta + Math.sin(theta) * sum) : Math.sin(theta) * sum;
}

/** How many standard errors to each side hold the truth with this probability. */
export function studentMultiple(probability: number, freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (within(middle, freedom) < probability) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}
