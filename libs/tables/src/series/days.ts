import type { Report } from '../errors';

/** What every file of one row a day gives. */
export interface Dated {
  /** YYYY-MM-DD, oldest first whichever way the file runs. */
  readonly dates: string[];
  /** The file's row for each date. */
  readonly rows: number[];
  readonly warnings: string[];
}

export interface Series extends Omit<Dated, 'warnings'> {
  /** A long table's key, or else the block's number. */
  readonly key: string;
  /** Date by date: column `j` on date `t` is at `t * width + j`. NaN for a gap. */
  readonly values: Float64Array;
}

/** Each date as written, and as YYYY-MM-DD unless it is at fault. */
type Dates = ReadonlyMap<string, string | undefined>;

interface Day {
  readonly row: number;
  readonly date: string;
  /** Its place among the rows as they were added. */
  readonly at: number;
}

/** The rows of one series as they are read. They are kept flat, since a long table has millions. */
export class Days {
  private readonly rows: number[] = [];
  private readonly written: string[] = [];
  private values = new Float64Array(0);

  constructor(private readonly width: number) {}

  add(row: number, date: string, values: readonly number[]): void {
    const start = this.rows.length * this.width;
    if (start === this.values.length) {
      const full = this.values;
      this.values = new Float64Array(2 * start + this.width);
      this.values.set(full);
    }
    this.values.set(values, start);
    this.rows.push(row);
    this.written.push(date);
  }

  /** The file runs the way that most of its steps do. A step the other way is a fault, and so is a date seen before. */
  inSequence(dates: Dates, report: Report): Omit<Series, 'key'> {
    const days = this.days(dates);
    const steps = days.map((day, t) =>
      t === 0 ? 0 : Number(day.date > days[t - 1].date) - Number(day.date < days[t - 1].date),
    );
    const direction = steps.reduce((sum, step) => sum + step, 0) < 0 ? -1 : 1;
    const seen = new Map<string, number>();
    days.forEach(({ row, date }, t) => {
      const first = seen.get(date);
      if (first !== undefined) report.add({ row, message: `${date} is repeated: it is also on row ${first}` });
      else if (steps[t] === -direction) {
        report.add({
          row,
          message: `${date} is out of order: it follows ${days[t - 1].date} on row ${days[t - 1].row}`,
        });
      }
      seen.set(date, first ?? row);
    });
    return this.pick(direction < 0 ? days.reverse() : days);
  }

  /** A date may come again with the same numbers, as CRSP repeats it for each dividend. */
  sorted(dates: Dates, report: Report): Omit<Series, 'key'> {
    const days: Day[] = [];
    for (const day of this.days(dates).sort((a, b) => Number(a.date > b.date) - Number(a.date < b.date))) {
      const last = days.at(-1);
      if (last?.date !== day.date) days.push(day);
      else if (this.valuesOf(last).join() !== this.valuesOf(day).join()) {
        report.add({ row: day.row, message: `${day.date} is repeated: it is also on row ${last.row}` });
      }
    }
    return this.pick(days);
  }

  private days(dates: Dates): Day[] {
    return this.rows
      .map((row, at) => ({ row, at, date: dates.get(this.written[at]) ?? '' }))
      .filter(({ date }) => date);
  }

  private valuesOf({ at }: Day): Float64Array {
    return this.values.subarray(at * this.width, (at + 1) * this.width);
  }

  private pick(days: readonly Day[]): Omit<Series, 'key'> {
    const values = new Float64Array(days.length * this.width);
    days.forEach((day, t) => values.set(this.valuesOf(day), t * this.width));
    return { dates: days.map(({ date }) => date), rows: days.map(({ row }) => row), values };
  }
}
