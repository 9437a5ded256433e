import { expect, it } from 'vitest';
import { firmOf, ManagerSolver, openLocally, problemOf, readScenario } from '@netround/portfolio';
import {
  aggregate,
  closeRound,
  flowPremium,
  gather,
  netOf,
  openWith,
  resolveSettings,
  signalFor,
} from '@netround/protocol';
import { cases, quantile, sum } from './cases';

async function opened(path: string) {
  const scenario = await readScenario(path);
  const solvers = scenario.managers.map((manager) => new ManagerSolver(problemOf(scenario, manager)));
  return { firm: firmOf(scenario), lists: (await Promise.all(solvers.map(openLocally))).map(openWith) };
}

/** The net that each manager can read from its first premiums. `perUnit` is the premium on a unit, in D². */
function netsHeard(firm, lists, signal, perUnit) {
  const settings = resolveSettings({ signal });
  const { next } = closeRound(firm, settings, aggregate(firm, lists, settings));
  return lists.map((list) =>
    signalFor(firm, next, list).premium.map((price, i) => price / perUnit / firm.scale[list.assets[i]]),
  );
}

const largest = (values) => [...values.keys()].sort((a, b) => Math.abs(values[b]) - Math.abs(values[a])).slice(0, 10);

/** How much of a list a guess gives away: the share of its variance, and how many of its ten largest trades. */
function leak(guess, truth) {
  const centred = (values) => values.map((x) => x - sum(values) / values.length);
  const [a, b] = [centred(guess), centred(truth)];
  const dot = (x, y) => sum(x.map((value, i) => value * y[i]));
  const guessed = largest(guess);
  return {
    variance: dot(a, b) ** 2 / dot(a, a) / dot(b, b),
    ofTen: largest(truth).filter((i) => guessed.includes(i)).length,
  };
}

const summary = (leaks) => ({
  pairs: leaks.length,
  variance: [0.5, 1].map((share) =>
    quantile(
      leaks.map(({ variance }) => variance),
      share,
    ).toFixed(2),
  ),
  ofTen: [0.5, 1].map((share) =>
    quantile(
      leaks.map(({ ofTen }) => ofTen),
      share,
    ),
  ),
});

it.each(['day-paper', 'day-ten-managers'])(
  'measures what the first premiums give away on the %s days',
  async (family) => {
    const leaks = { admm: [], flowOfOneFinal: [], flowOfTwoFinals: [] };
    for (const { path } of cases.filter(({ name }) => name.startsWith(family))) {
      const { firm, lists } = await opened(path);
      const seenBy = (m, other) => gather(netOf(firm, [lists[other]]), lists[m].assets);
      const heard = netsHeard(firm, lists, 'admm', 10 / lists.length);
      for (const other of lists.keys()) {
        const withFinal = (...final) => lists.map((list, m) => ({ ...list, final: final.includes(m) }));
        const second = (other + 1) % lists.length;
        const [ofOne, ofTwo] = [withFinal(other), withFinal(other, second)].map((all) =>
          netsHeard(firm, all, 'flow', flowPremium(all.filter(({ final }) => !final).length)),
        );
        const reversed = withFinal(other).map((list) =>
          list.final ? list : { ...list, weights: list.weights.map((x) => -x) },
        );
        expect(netsHeard(firm, reversed, 'flow', flowPremium(lists.length - 1))).toEqual(ofOne);

        for (const m of [...lists.keys()].filter((m) => m !== other)) {
          const own = seenBy(m, m);
          leaks.admm.push(
            leak(
              heard[m].map((net, i) => net - own[i]),
              seenBy(m, other),
            ),
          );
          leaks.flowOfOneFinal.push(leak(ofOne[m], seenBy(m, other)));
          if (m !== second) leaks.flowOfTwoFinals.push(leak(ofTwo[m], seenBy(m, other)));
        }
      }
    }
    console.log(
      family,
      'median and worst:',
      JSON.stringify(Object.entries(leaks).map(([kind, all]) => [kind, summary(all)])),
    );
    expect(Math.min(...leaks.flowOfOneFinal.map(({ variance }) => variance))).toBeCloseTo(1, 9);
  },
);
