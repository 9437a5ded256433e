/** The most faults that one error lists, and the most warnings that one file gets. */
export const MAX_FAULTS = 100;

const FAULTS_IN_MESSAGE = 10;

/** One thing wrong with a file. */
export interface TableFault {
  /** As a spreadsheet numbers it: from 1, with titles and blank rows counted. */
  readonly row?: number;
  /** The column's header, as written. */
  readonly column?: string;
  readonly symbol?: string;
  /** The option that would settle it. */
  readonly option?: string;
  readonly message: string;
}

/** A file was refused, whole. The message has a line for each of the first few faults. */
export class TableError extends Error {
  override readonly name = 'TableError';
  /** In order of row, up to `MAX_FAULTS`. */
  readonly faults: readonly TableFault[];
  /** How many faults there are, listed or not. */
  readonly total: number;
  readonly file?: string;

  constructor(faults: readonly TableFault[], file?: string) {
    const sorted = faults.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    const lines = sorted.slice(0, FAULTS_IN_MESSAGE).map((fault) => describe(fault, file));
    if (sorted.length > lines.length) lines.push(`and ${sorted.length - lines.length} more`);
    super(lines.join('\n'));
    this.faults = sorted.slice(0, MAX_FAULTS);
    this.total = sorted.length;
    this.file = file;
  }
}

function describe({ row, column, symbol, message }: TableFault, file?: string): string {
  const place = [file, row && `row ${row}`].filter(Boolean).join(', ');
  const detail = [...new Set([symbol, column])].filter((part) => part && !message.startsWith(`${part} `)).join(', ');
  return place ? `${place}${detail && ` (${detail})`}: ${message}` : message;
}

/** Thrown while reading a row. Whoever walks the rows adds the place, and goes on to the next. */
export class BadValue extends Error {
  constructor(
    message: string,
    readonly detail: Pick<TableFault, 'column' | 'symbol' | 'option'> = {},
  ) {
    super(message);
  }
}

/** People's text cut to one short, printable line. */
export function excerpt(text: string, length = 40): string {
  const cut = text.length > length ? `${text.slice(0, length)}…` : text;
  return cut.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

export const quote = (text: string): string => `"${excerpt(text)}"`;

/** The faults and warnings of one file, gathered as it is read. */
export class Report {
  readonly warnings: string[] = [];
  private readonly faults: TableFault[] = [];

  constructor(private readonly file?: string) {}

  warn(message: string, row?: number): void {
    const warning = describe({ row, message }, this.file);
    if (this.warnings.length >= MAX_FAULTS) this.warnings[MAX_FAULTS] = 'Further warnings are left out.';
    else if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  add(fault: TableFault): void {
    this.faults.push(fault);
  }

  /** Reads a row, and notes a `BadValue` as that row's fault. */
  attempt<T>(place: Omit<TableFault, 'message'>, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      this.add({ ...place, ...error.detail, message: error.message });
      return undefined;
    }
  }

  /** Ends the reading at a fault past which nothing can be made of the file. */
  refuse(fault: TableFault): never {
    throw new TableError([...this.faults, fault], this.file);
  }

  throwIfFaulty(): void {
    if (this.faults.length > 0) throw new TableError(this.faults, this.file);
  }
}
