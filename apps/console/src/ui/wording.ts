import { inWords } from './format';

// The service words its advice for a program, which sets options. The console has a control for each of them.

/** The mapping of one column, as JSON: `{"Qty":"shares"}` or `{"Qty":{"role":"shares","scale":"thousands"}}`. */
const MAPPING = /\{("(?:[^"\\]|\\.)*"):(?:"(\w+)"|\{"role":"(\w+)","scale":"([^"]+)"\})\}/.source;

/** A column whose header cannot name it is named by its place, as `#3`. */
const columnIn = (json: string): string => {
  const key = json.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return /^#\d+$/.test(key) ? `column ${key.slice(1)}` : `“${key}”`;
};

const PHRASES: [RegExp, string][] = [
  [/\b([Ss]et) the option mapping to (?=\{)/g, '$1 the meaning of '],
  [/(\},?(?: if they are \w+,)? or) to (?=\{)/g, '$1 '],
  [/in the option mapping/g, 'below'],
  [/The option mapping can say which/g, 'Say below which'],
  [/set the option mapping(?! to)/g, 'say what the columns mean'],
  [
    /A correction needs an id of its own, or the option restate/g,
    'Give a correction an id of its own, or restate it below',
  ],
  [/\. If the broker truly traded these, an admin can report them with tradeError/g, ''],
];

/** A message of the service, with its advice in terms of the controls on the screen. */
export const forTheScreen = (message: string): string =>
  PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, words), message).replace(
    new RegExp(MAPPING, 'g'),
    (_, key: string, plain?: string, role?: string, scale?: string) =>
      `${columnIn(key)} to ${inWords(plain ?? role!)}${scale ? ` with the scale ${inWords(scale)}` : ''}`,
  );
