import { Box, Group, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { Tone } from './marks';

interface Headed {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, badges, note, actions, children }: Headed & { badges?: ReactNode }) {
  useDocumentTitle(`${title} · netround`);
  return (
    <div className="page">
      <Group justify="space-between" align="flex-start">
        <div>
          <Group gap={10}>
            <h1>{title}</h1>
            {badges}
          </Group>
          {note && <Text c="dimmed">{note}</Text>}
        </div>
        <Group gap={8} className="screen-only">
          {actions}
        </Group>
      </Group>
      {children}
    </div>
  );
}

export function Panel({ title, note, actions, padded, children }: Headed & { padded?: boolean }) {
  return (
    <section className="panel" aria-label={title}>
      <div className="panel-head">
        <h2>{title}</h2>
        <Text c="dimmed" size="xs" flex={note ? '1 1 160px' : 1} component="div">
          {note}
        </Text>
        <Group gap={8} className="screen-only">
          {actions}
        </Group>
      </div>
      {padded ? <Box p={16}>{children}</Box> : children}
    </section>
  );
}

export const Columns = ({ children }: { children: ReactNode }) => <div className="columns">{children}</div>;

export const Stats = ({ children }: { children: ReactNode }) => <dl className="panel stats">{children}</dl>;

interface StatProps {
  label: string;
  value: string;
  unit?: string;
  note?: ReactNode;
  tone?: Tone;
}

/** In characters. A sum to the cent can be longer than the narrowest place for a figure. */
const LONG_FIGURE = 10;

export const Stat = ({ label, value, unit, note, tone }: StatProps) => (
  <div className="stat">
    <dt>{label}</dt>
    <dd
      className="stat-value"
      data-tone={tone}
      data-long={(/^[−$]/.test(value) && value.length > LONG_FIGURE) || undefined}
    >
      {value}
      {unit && /\d/.test(value) && <small>{unit}</small>}
    </dd>
    <dd className="stat-note">{note}</dd>
  </div>
);
