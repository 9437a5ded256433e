import { useInterval } from '@mantine/hooks';
import { useState } from 'react';
import { serviceTime } from '../api/request';
import { clockTime, countdown } from './format';
import { Stat } from './layout';

const URGENT_SECONDS = 30;

export function TimeLeft({ deadline }: { deadline: string }) {
  const [now, setNow] = useState(serviceTime);
  useInterval(() => setNow(serviceTime()), 250, { autoInvoke: true });
  const seconds = Math.max(0, Math.ceil((Date.parse(deadline) - now) / 1000));
  return (
    <Stat
      label="Time left"
      value={countdown(seconds)}
      tone={seconds < URGENT_SECONDS ? 'warn' : undefined}
      note={seconds > 0 ? `Closes at ${clockTime(deadline)}` : 'Closing'}
    />
  );
}
