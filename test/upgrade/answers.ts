import type { NetroundClient } from '@netround/client';
import { type FullDay, MONDAY, TUESDAY } from '../../apps/server/src/testing/full-day';
import { call } from '../../apps/server/src/testing/service';

interface Operation {
  'x-roles'?: string[];
  parameters?: { name: string; schema: { enum?: string[] } }[];
}
export interface Question {
  readonly role: string;
  readonly path: string;
  /** Its route, as the document writes it. */
  readonly pattern: string;
}

/** Every GET under /v1 that a version documents: for each role that may ask, each thing of the day, and each format. */
export async function questionsFor(day: FullDay): Promise<Question[]> {
  const { paths } = (await call(day.people.operator, 'GET', '/openapi.json')).body;
  return Object.entries<{ get?: Operation }>(paths).flatMap(([pattern, { get }]) => {
    const resource = pattern.split('/')[2];
    if (!get || !pattern.startsWith('/v1/')) return [];
    const values = {
      id: resource === 'rebalances' ? Object.values(day.rebalances) : [day.ids[resource]],
      round: [0, 1],
      tradeDate: [MONDAY, TUESDAY],
    };
    const formats = get.parameters?.find(({ name }) => name === 'format')?.schema.enum ?? [];
    const queries = ['', ...formats.map((format) => `?format=${format}`)];
    // The admin and the auditor are told what the desk is.
    const roles = get['x-roles']!.filter((role, _, all) => !all.includes('desk') || /desk|manager/.test(role));
    return expand(pattern, values).flatMap((path) =>
      queries.flatMap((query) => roles.map((role) => ({ role, path: path + query, pattern }))),
    );
  });
}

function expand(pattern: string, values: Record<string, unknown[]>): string[] {
  const name = /{(\w+)}/.exec(pattern)?.[1];
  return name
    ? values[name].flatMap((value) => expand(pattern.replace(`{${name}}`, String(value)), values))
    : [pattern];
}

/** By "role path". Of a refusal only the status and the code are promised, and not the words. */
export async function answersTo(questions: Question[], clientOf: (role: string) => NetroundClient) {
  const answers: Record<string, { status: number; body: unknown }> = {};
  for (const { role, path } of questions) {
    const { status, body, text } = await call(clientOf(role), 'GET', path);
    answers[`${role} ${path}`] = { status, body: status >= 400 ? body.code : (body ?? withoutSendingTime(text)) };
  }
  return answers;
}

/** The routes that gave nothing but refusals, so that a comparison would say nothing of them. */
export function neverAnswered(questions: Question[], answers: Awaited<ReturnType<typeof answersTo>>): string[] {
  const answered = questions.filter(({ role, path }) => answers[`${role} ${path}`].status === 200);
  const patterns = new Set(questions.map(({ pattern }) => pattern));
  return [...patterns].filter((pattern) => !answered.some((question) => question.pattern === pattern));
}

/** A FIX message says when it was asked for, in tags 52 and 60, and its checksum follows. */
const withoutSendingTime = (text: string) =>
  text
    .split('\u0001')
    .filter((field) => !/^(52|60|10)=/.test(field))
    .join('|');
