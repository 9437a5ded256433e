import './marks.css';
import { IconAlertTriangle, IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { OrderSide as Mark, Stage } from '../generated/graphql';
import { sentence } from './format';
import { forTheScreen } from './wording';

export type Tone = 'accent' | 'good' | 'warn' | 'bad' | 'sell' | 'dim';

export const savingTone = (saved: number): Tone => (saved < 0 ? 'bad' : 'good');

export const Toned = ({ tone, children }: { tone?: Tone; children: ReactNode }) => (
  <span data-tone={tone}>{children}</span>
);

export const Badge = ({ tone, children }: { tone: Tone; children: ReactNode }) => (
  <span className="badge" data-tone={tone}>
    {children}
  </span>
);

const STAGE_TONES: Record<Stage, Tone> = {
  open: 'accent',
  completed: 'accent',
  released: 'good',
  booked: 'good',
  needs_review: 'warn',
  cancelled: 'dim',
  failed: 'bad',
};

export const StageBadge = ({ stage, sealed }: { stage: Stage; sealed?: boolean | null }) => (
  <span>
    <Badge tone={STAGE_TONES[stage]}>{stage === 'completed' ? 'Completed, not released' : sentence(stage)}</Badge>{' '}
    {sealed && <Badge tone="dim">Sealed</Badge>}
  </span>
);

export const OrderSide = ({ side }: { side: Mark }) => (
  <Toned tone={side === 'buy' ? 'accent' : 'sell'}>{sentence(side)}</Toned>
);

export const Side = ({ amount }: { amount: number }) => (
  <Toned tone={amount > 0 ? 'accent' : amount < 0 ? 'sell' : 'dim'}>
    {amount > 0 ? 'Buy' : amount < 0 ? 'Sell' : 'None'}
  </Toned>
);

/** A bar beside a figure, which a screen reader has already read. */
export const Meter = ({ fraction, tone = 'accent' }: { fraction: number; tone?: Tone }) => (
  <span className="meter" data-tone={tone} aria-hidden>
    <span style={{ width: `${100 * Math.min(1, Math.max(0, fraction))}%` }} />
  </span>
);

interface NoticeProps {
  tone: Tone;
  title?: string;
  items?: readonly string[];
  children?: ReactNode;
}

export function Notice({ tone, title, items = [], children }: NoticeProps) {
  const Icon =
    tone === 'good' ? IconCircleCheck : tone === 'bad' || tone === 'warn' ? IconAlertTriangle : IconInfoCircle;
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon size={16} aria-hidden />
      <div className="notice-body" tabIndex={items.length > 5 ? 0 : undefined}>
        {title && <strong>{title} </strong>}
        {children}
        {items.length > 0 && (
          <ul>
            {items.map((item, i) => (
              <li key={i}>{item}</li>
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}

export const Warnings = ({ items }: { items: readonly string[] }) =>
  items.length > 0 && <Notice tone="warn" title="Worth checking" items={items.map(forTheScreen)} />;
