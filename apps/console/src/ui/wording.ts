import type { ColumnMapping } from '@netround/contract';
import { inWords } from './format';

// The service words its advice for a program, which sets options. The console has a control for each of them.

const STRING = /"(?:[^"\\]|\\.)*"/.source;
const objectOf = (depth: number): string => `\\{(?:${STRING}|[^{}"]${depth > 1 ? `|${objectOf(depth - 1)}` : ''})*\\}`;

/** The words that lead to a mapping, and its JSON: the columns, a column's entry, and that entry's words. */
const MAPPING = new RegExp(`(the option mapping to|, or to|(?<=\\}) or|was used:) (${objectOf(3)})`, 'g');
const LEADS: Partial<Record<string, string>> = { 'the option mapping to': 'the meaning of', ', or to': ', or' };

function describe([key, entry]: [string, ColumnMapping[string]]): string {
  const {
    role,
    scale,
    values = {},
  }: Exclude<typeof entry, string> = typeof entry === 'string' ? { role: entry } : entry;
  // A column whose header cannot name it is named by its place, as `#3`.
  const column = /^#\d+$/.test(key) ? `column ${key.slice(1)}` : `“${key}”`;
  const details = [
    ...(scale ? [`its scale to ${inWords(scale)}`] : []),
    ...Object.entries(values).map(
      ([word, meaning]) => `${word ? `“${word}”` : 'an empty cell'} to ${inWords(meaning)}`,
    ),
  ];
  return [`${column} to ${inWords(role)}`, ...details].join(' and ');
}

function withoutJson(whole: string, lead: string, json: string): string {
  try {
    return `${LEADS[lead] ?? lead} ${Object.entries(JSON.parse(json) as ColumnMapping)
      .map(describe)
      .join(', ')}`;
  } catch {
    // It was a file's own text, and only looked like a mapping.
    return whole;
  }
}

const PHRASES: Record<string, string> = {
  'in the option mapping': 'below',
  'The option mapping can say which': 'Say below which',
  'set the option mapping': 'say what the columns mean',
  'A correction needs an id of its own, or the option restate':
    'Give a correction an id of its own, or restate it below',
  '. If the broker truly traded these, an admin can report them with tradeError': '',
  'set the option unit to target_weight': 'tick “These are target weights”',
  ', or set unlisted to sell': ', or choose “Close them all”',
  'send it again with confirmSize': 'tick “The list is meant to be this large”',
  'send it with confirmSize': 'tick “The list is meant to be this large”',
};

/** A message of the service, with its advice in terms of the controls on the screen. */
export const forTheScreen = (message: string): string =>
  Object.entries(PHRASES).reduce(
    (text, [phrase, words]) => text.replaceAll(phrase, words),
    message.replace(MAPPING, withoutJson),
  );
