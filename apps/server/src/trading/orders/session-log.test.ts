import { expect, it } from 'vitest';
import { executionReport, framed } from '../../../../../libs/execution/src/testing/messages';
import { releasedDay } from '../../testing/orders';
import { call, useService } from '../../testing/service';

const service = useService();

it("books a session's log: its own trades once, and a warning for what is lost", async () => {
  const { firm, path, buy } = await releasedDay(service);
  const post = async (log: string[], query = '') =>
    (await call(firm.desk, 'POST', `${path}/fills${query}`, log.join('\n'), { 'content-type': 'text/plain' })).body;
  const log = [
    executionReport('11=THEIRS|17=t|150=F|55=AAA|54=1|32=7|31=50'),
    executionReport(`11=${buy}|17=a|150=F|32=100|31=50|14=300`),
    framed(`35=8|49=OMS|56=FUND|11=${buy}|17=o|150=F|32=100|31=50|14=300|`),
    framed('35=8|49=TWO|56=OMS|55=BBB|54=2|1=X|17=a|150=F|32=600|31=20|'),
    framed('35=8|49=TWO|56=OMS|55=BBB|54=2|1=Y|17=b|150=F|32=5|31=20|'),
  ];
  expect((await post(log)).detail).toContain('the option account');
  expect(await post(log, '?account=X')).toMatchObject({
    orders: [{ filled: 100 }, { filled: 500 }, { filled: 100 }],
    warnings: ['order THEIRS, account Y', 'counted once', 'CumQty 300'].map((part) => expect.stringContaining(part)),
  });
  expect(await post(log, '?account=X')).toMatchObject({ accepted: 0, repeated: 3 });
  expect((await post([framed('35=Q|49=OMS|56=TWO|17=a|')])).orders).toMatchObject([
    { filled: 100 },
    { filled: 0 },
    { filled: 0 },
  ]);
  expect((await post([executionReport('55=AAA|17=f|150=F|32=1|31=50|75=20260227')])).detail).toContain(
    'TradeDate (75)',
  );
});
