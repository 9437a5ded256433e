import type { Interval } from '../intervals';

/** Markup that is safe to put in a page as it is. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

/** A template in which every value is escaped, unless it is `Html` already. */
export const html = (parts: TemplateStringsArray, ...values: Content[]): Html =>
  new Html(parts.reduce((text, part, i) => text + render(values[i - 1]) + part));

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A table whose first column names the row, and whose others are numbers. */
export const table = (head: readonly Content[], rows: readonly (readonly Content[])[]): Html =>
  html`<div class="scroll">
    <table>
      <thead>
        <tr>
          ${head.map((cell) => html`<th scope="col">${cell}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ([name, ...cells]) =>
            html`<tr>
              <th scope="row">${name}</th>
              ${cells.map((cell) => html`<td>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;

const format = (value: number, digits: number, options: Intl.NumberFormatOptions = {}): string =>
  value
    .toLocaleString('en-US', {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: 'negative',
      ...options,
    })
    .replace('-', '−');

export const decimal = (value: number, digits = 2): string => format(value, digits);
export const whole = (value: number): string => format(value, 0);
export const percent = (fraction: number, digits = 2): string => format(fraction, digits, { style: 'percent' });
export const signed = (value: number): string => format(value, 2, { signDisplay: 'exceptZero' });
export const dollars = (amount: number): string =>
  format(amount, 1, { style: 'currency', currency: 'USD', notation: 'compact' });

/** A signed number, coloured by whether it is good news. */
export function change(value: number, better: 'higher' | 'lower' = 'higher'): Html {
  const tone = Math.abs(value) < 0.005 ? '' : value > 0 === (better === 'higher') ? 'gain' : 'loss';
  return html`<span class="${tone}">${signed(value)}</span>`;
}

/** A difference and its interval. It is coloured only when the interval leaves out zero. */
export function lead({ value, low, high }: Interval, scale = 1, better: 'higher' | 'lower' = 'higher'): Html {
  const shown = low > 0 || high < 0 ? change(scale * value, better) : signed(scale * value);
  return html`${shown} <span class="muted">(${signed(scale * low)} to ${signed(scale * high)})</span>`;
}
