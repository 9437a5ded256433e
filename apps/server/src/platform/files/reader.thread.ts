import * as tables from '@netround/tables';

type Tables = typeof tables;
export type Readers = { [Name in keyof Tables as Name extends `read${string}` ? Name : never]: Tables[Name] };

export interface Task {
  readonly reader: keyof Readers;
  readonly bytes: Uint8Array;
  readonly options: tables.ReadOptions;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Outcome = { value: unknown } | { refusal: Pick<tables.TableError, 'message' | 'faults'> };

export default function read({ reader, bytes, options }: Task): Outcome {
  try {
    return { value: tables[reader](bytes, options) };
  } catch (error) {
    if (error instanceof tables.TableError) return { refusal: { message: error.message, faults: error.faults } };
    throw error;
  }
}
