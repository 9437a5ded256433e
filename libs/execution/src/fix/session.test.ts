import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deskOf } from '../testing/desk';
import { framed } from '../testing/messages';

const newDesk = () =>
  deskOf([
    { id: 'A', symbol: 'AAA', side: 'buy', quantity: 1000 },
    { id: 'P', symbol: 'BAC-PL', side: 'sell', quantity: 600 },
  ]);
const send = (...log: string[]) => newDesk().send(log);
const from =
  (sender: string, target: string, type = '8') =>
  (fields: string) =>
    framed(`35=${type}|49=${sender}|56=${target}|${fields}|`);
const [broker, other, oms] = [from('BRK', 'OMS'), from('TWO', 'OMS'), from('OMS', 'FUND')];
const [refusal, capture] = [from('OMS', 'BRK', 'Q'), from('BRK', 'OMS', 'AE')];
const fill = (id: string, quantity: number, more = '11=A') => `17=${id}|150=F|32=${quantity}|31=50|${more}`;
const having = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));

describe('CumQty', () => {
  it('shows a lost fill, until that fill comes', () => {
    const desk = newDesk();
    const log = [fill('a', 300, '11=A|14=300'), fill('b', 500, '11=A|14=800'), fill('c', 200, '11=A|14=1000')].map(
      broker,
    );
    expect(desk.send([log[0], log[2]]).warnings).toEqual(having('AAA has CumQty 1000 and 500 booked'));
    expect(desk.send([log[1]])).toMatchObject({ filled: { A: 1000 }, warnings: [] });
  });

  it('shows a lost last fill by the report that ends the order', () => {
    const { warnings } = send(broker(fill('a', 300, '11=A|14=300')), broker('11=A|17=z|150=3|14=400'));
    expect(warnings.at(-1)).toContain('CumQty 400 and 300 booked');
  });

  it.each([
    [
      'a cancel and a resent fill',
      [
        fill('a', 300, '11=A|14=300'),
        '11=A|17=x|19=a|150=H|14=0',
        fill('b', 100, '11=A|14=100'),
        fill('a', 300, '11=A|14=300'),
      ],
    ],
    ['slices', [fill('a', 300, '11=c1|526=A|37=1|14=300'), fill('b', 300, '11=c2|526=A|37=2|14=300')]],
    [
      'a replaced order',
      [fill('a', 300, '11=A|37=1|14=300'), '11=r|41=A|37=2|17=r|150=5|14=300', fill('b', 100, '11=r|41=A|37=2|14=400')],
    ],
  ])('agrees after %s', (_, log) => {
    expect(send(...log.map(broker)).warnings.join()).not.toContain('CumQty');
  });

  it("shows a fill that came again in another session's log", () => {
    const desk = newDesk();
    desk.send(broker(fill('a', 300, '11=A|14=300')));
    expect(desk.send(oms(fill('o', 300, '11=A|14=300'))).warnings).toEqual(having('CumQty 300 and 600 booked'));
  });
});

describe('a fill that the log holds twice', () => {
  it.each([
    ['passed on by the OMS', oms(fill('o', 300))],
    ['passed on by symbol', oms(fill('o', 300, '55=AAA|54=1'))],
    ['passed on under other names', from('OUT', 'FUND')(fill('o', 300, '11=A|37=9|14=300'))],
    ['as a drop copy', from('DROP', 'RISK')(fill('a', 300))],
    ['with its first id beside a new one', from('OUT', 'FUND')(fill('o', 300, '11=A|527=a'))],
    ['as a trade capture report', capture('571=t|55=AAA|32=300|31=50.00|552=1|54=1')],
  ])('counts once when %s', (_, copy) => {
    const { filled, warnings } = send(broker(fill('a', 300, '11=A|37=1|14=300')), copy);
    expect(filled).toEqual({ A: 300 });
    expect(warnings.at(-1)).toContain('counted once');
  });

  it('is known by either id once it is booked', () => {
    const desk = newDesk();
    desk.send(oms(fill('o', 300)));
    expect(desk.send([broker(fill('a', 300)), oms(fill('o', 300))])).toMatchObject({ added: [], repeated: 2 });
  });

  it('is refused where the sessions cut the shares differently', () => {
    const { faults } = send(broker(fill('a', 100)), broker(fill('b', 200)), oms(fill('o', 300)));
    expect(faults).toEqual(having('row 3: this fill of AAA may be the same shares as that on row 1'));
  });

  it('leaves what two brokers filled, through any growth of a log with both hops', () => {
    const trade = fc.record({
      second: fc.boolean(),
      size: fc.constantFrom(50, 100),
      end: fc.constantFrom('', 'G', 'H'),
      cum: fc.boolean(),
    });
    const property = fc.property(fc.array(trade, { minLength: 1, maxLength: 8 }), fc.nat(30), (trades, cut) => {
      const [counts, totals] = [
        [0, 0, 0],
        [0, 0, 0],
      ];
      const log = trades.flatMap(({ second, size, end }) => {
        const hops = [
          [second ? other : broker, Number(second)],
          [oms, 2],
        ] as const;
        const last = hops.map(([, k]) => counts[k] + 1);
        const both = (change: number, fields: (hop: number) => string) =>
          hops.map(([session, k], hop) => {
            const cumQty = trades[0].cum ? `|14=${(totals[k] += change)}` : '';
            return session(`11=A|37=${k}|17=${++counts[k]}|31=50|${fields(hop)}${cumQty}`);
          });
        const first = both(size, () => `150=F|32=${size}`);
        return end
          ? [...first, ...both(end === 'G' ? 10 - size : -size, (hop) => `150=${end}|19=${last[hop]}|32=10`)]
          : first;
      });
      const desk = newDesk();
      desk.send(log.slice(0, cut));
      const A = trades.reduce((sum, { size, end }) => sum + { '': size, G: 10, H: 0 }[end], 0);
      const { filled, faults, warnings } = desk.send(log);
      expect({ filled, faults }).toEqual({ filled: { A }, faults: [] });
      expect(warnings.join()).not.toContain('CumQty');
      expect(desk.send(log)).toMatchObject({ added: [], faults: [] });
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

describe('one ExecID from two brokers', () => {
  const log = [broker(fill('1', 300, '11=A|37=x')), other(fill('1', 200, '11=A|37=y'))];

  it('is two fills, each of which its own broker can cancel', () => {
    const desk = newDesk();
    desk.send(log[0]);
    expect(desk.send(log.toReversed())).toMatchObject({ filled: { A: 500 }, repeated: 1 });
    expect(desk.send(other('17=2|19=1|150=H')).filled).toEqual({ A: 300 });
  });

  it('is told apart across files by its stock, and refused where nothing tells', () => {
    const desk = newDesk();
    desk.send(log[0]);
    expect(desk.send(log[1]).faults).toEqual(having("send both brokers' logs in one file"));
    expect(desk.send(other(fill('1', 200, '11=P'))).filled).toEqual({ A: 300, P: 200 });
  });

  it('is still refused from one broker', () => {
    expect(send(log[0], broker(fill('1', 200, '11=P'))).faults).toEqual(having('execution_id_reused'));
  });
});

describe('DontKnowTrade', () => {
  const [good, bad, refused] = [
    broker(fill('a', 300, '11=A|14=300')),
    broker(fill('b', 900, '11=A|14=1200')),
    refusal('17=b|127=C|55=AAA|54=1'),
  ];

  it.each([bad, broker(fill('b', 5, '11=A|54=2')), broker(fill('b', 5, '11=A|15=EUR'))])(
    'takes back a fill, whatever is wrong with it: %#',
    (wrong) => {
      expect(send(good, wrong, refused, broker('11=A|17=x|19=b|150=H'))).toMatchObject({
        filled: { A: 300 },
        faults: [],
        warnings: having('DontKnowTrade (Q) refuses do not count (1): b'),
      });
    },
  );

  it('takes back a fill that was booked before, for good', () => {
    const desk = newDesk();
    expect([bad, refused, bad].map((message) => desk.send(message).filled.A)).toEqual([900, 0, 0]);
  });

  it("lets the broker's correction stand, and leaves another broker's fill alone", () => {
    const log = [good, bad, other(fill('b', 7)), refused, broker('11=A|17=c|19=b|150=G|32=90|31=50')];
    expect(send(...log)).toMatchObject({ filled: { A: 397 }, faults: [] });
  });

  it('leaves a fill as it was when its correction is refused, and asks if that is booked', () => {
    const log = [good, broker('11=A|17=b|19=a|150=G|32=90|31=50'), refused];
    expect(send(...log).filled).toEqual({ A: 300 });
    const desk = newDesk();
    desk.send(log.slice(0, 2));
    expect(desk.send(log).faults).toEqual(having('refuses the correction b, which is booked'));
  });
});

describe("someone else's trade", () => {
  const ours = broker(fill('a', 300, '11=A|1=FUND'));

  it.each([
    ['11=Z9|55=AAA|54=1', 'order Z9'],
    ['11=Z9|55=SAP|54=8|15=EUR', 'order Z9'],
    ['55=ZZZ|54=1', 'no order in ZZZ'],
    ['55=AAA|54=2', 'AAA on the other side'],
    ['55=AAA|54=1|1=OTHER', 'account OTHER'],
    ['55=AAA|54=1|167=OPT', 'SecurityType (167) OPT'],
    ['55=AAA|54=1|461=OCASPS', 'CFICode (461) OCASPS'],
    ['55=AAA|54=1|202=55', 'a StrikePrice (202)'],
  ])('is skipped with its cancel, and refused by itself: %s', (fields, reason) => {
    const theirs = broker(fill('z', 5, fields));
    expect(send(theirs, ours, broker('17=y|19=z|150=H'))).toMatchObject({
      filled: { A: 300 },
      warnings: having(`(2): ${reason}`),
    });
    expect(newDesk().send(theirs, 'FUND').faults).toEqual(
      having(`unknown_order: the trade is in no order of this rebalance (${reason})`),
    );
  });

  it('is asked about where only accounts tell fills apart', () => {
    const log = ['X', 'Y'].map((account, i) => broker(fill(account, 100 + i, `55=AAA|54=1|1=${account}`)));
    expect(send(...log).faults).toEqual(having('the option account'));
    expect(['Y', 'X, Y'].map((account) => newDesk().send(log, account).filled.A)).toEqual([101, 201]);
  });

  it('is refused when it has our order id, but is no stock', () => {
    expect(send(broker(fill('a', 5, '11=A|167=OPT'))).faults).toEqual(having('SecurityType (167) OPT'));
  });
});

it.each([
  ['55=AAA|75=20260227', 'refused'],
  ['55=AAA|75=20260303', 'refused'],
  ['55=AAA|60=20260227-20:59:00', 'refused'],
  ['11=A|75=20260227', 'refused'],
  ['11=A|75=20260303', 'doubted'],
  ['55=AAA|60=20260305-20:59:00', 'doubted'],
  ['55=AAA|60=20260303-00:30:00.000', 'booked'],
  ['11=A|75=20260302|60=20260303-14:00:00', 'booked'],
])('finds that a fill with %s is %s', (fields, outcome) => {
  const { faults, warnings } = send(broker(fill('a', 5, fields)));
  expect(faults.length > 0 ? 'refused' : warnings.length > 0 ? 'doubted' : 'booked').toBe(outcome);
});

it('takes a correction to zero for a cancel', () => {
  expect(send(broker(fill('a', 5)), broker('11=A|17=b|19=a|150=G|32=0'))).toMatchObject({
    filled: { A: 0 },
    faults: [],
  });
});

it.each(['11=P|55=BAC|65=PRL', '55=BAC|65=PRL', '55=BAC|65=PR.L', '55=BAC PRL', '11=P|55=BAC'])(
  'finds a preferred by %s',
  (fields) => {
    expect(send(broker(fill('a', 5, fields))).filled).toEqual({ P: 5 });
  },
);

it('books no alleged trade, and asks which side of a trade between two is ours', () => {
  const trade = '571=t|55=AAA|32=300|31=50';
  expect(send(capture(`${trade}|856=1|552=1|54=1`))).toMatchObject({ added: [], faults: [] });
  const sides = capture(`${trade}|552=2|54=1|1=X|54=2|1=Y`);
  expect(send(sides).faults).toEqual(having('two sides'));
  expect(newDesk().send(sides, 'X').filled).toEqual({ A: 300 });
});
