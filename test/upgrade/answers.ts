import { parse } from 'csv-parse/sync';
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

/** By "role path". */
export type Answers = Record<string, { status: number; body: unknown }>;

/** Of a refusal only the status and the code are promised, and not the words. */
export async function answersTo(questions: Question[], clientOf: (role: string) => NetroundClient) {
  const answers: Answers = {};
  for (const { role, path } of questions) {
    const { status, headers, body, text } = await call(clientOf(role), 'GET', path);
    answers[`${role} ${path}`] = { status, body: status >= 400 ? body.code : (body ?? fieldsOf(text, headers)) };
  }
  return answers;
}

/** The routes that gave nothing but refusals, so that a comparison would say nothing of them. */
export function neverAnswered(questions: Question[], answers: Answers): string[] {
  const answered = questions.filter(({ role, path }) => answers[`${role} ${path}`].status === 200);
  const patterns = new Set(questions.map(({ pattern }) => pattern));
  return [...patterns].filter((pattern) => !answered.some((question) => question.pattern === pattern));
}

/** A file by its fields, so that a later version may add a column or a tag. */
function fieldsOf(text: string, headers: Headers): unknown {
  if (text.startsWith('8=FIX')) return text.trimEnd().split('\n').map(tagsOf);
  return headers.get('content-type')?.startsWith('text/csv') ? parse(text, { columns: true, bom: true }) : text;
}

/** A message's length, its checksum, and the two times that say when it was asked for. */
const PASSING_TAGS = ['9', '10', '52', '60'];

/** Each tag's values, in order. */
function tagsOf(message: string): Record<string, string[]> {
  const tags: Record<string, string[]> = {};
  for (const field of message.split('\u0001').filter(Boolean)) {
    const [, tag, value] = /^(\d+)=(.*)/s.exec(field)!;
    if (!PASSING_TAGS.includes(tag)) (tags[tag] ??= []).push(value);
  }
  return tags;
}
