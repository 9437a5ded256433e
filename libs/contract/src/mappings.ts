import { z } from 'zod';
import { COLUMN_ROLES, columnReading, type FileKind } from './columns';
import { fileOptions } from './files';
import { warnings } from './market-data';
import { fillFileOptions } from './orders';
import { id, timestamp, tradeDate } from './primitives';
import { fault } from './problems';
import { unit } from './rounds';

/** For each manager, and for the desk. */
export const MAX_SAVED_MAPPINGS = 100;

export const fileKind = z.enum(Object.keys(COLUMN_ROLES) as [FileKind, ...FileKind[]]);

/** Every option of every kind of file. */
export const anyFileOptions = fillFileOptions.extend({
  unit: unit.optional().describe("Of a trade list's amounts, where its header does not say."),
});

/** A file inside JSON. */
export const encodedFile = anyFileOptions.extend({
  content: z.base64('must be base64').describe("The file's bytes, in base64."),
});
export type EncodedFile = z.output<typeof encodedFile>;

export const inspectionSubject = z.object({
  kind: fileKind,
  tradeDate: tradeDate.optional().describe('The day that the file is for.'),
});
export type InspectionSubject = z.output<typeof inspectionSubject>;

export const inspectionOptions = anyFileOptions.extend(inspectionSubject.shape);
export type InspectionOptions = z.output<typeof inspectionOptions>;

export const inspectionRequest = encodedFile.extend(inspectionSubject.shape);
export type InspectionRequest = z.output<typeof inspectionRequest>;

const headersKey = z
  .string()
  .regex(/^[0-9a-f]{16}$/, 'must be the key that an inspection of the file gives')
  .describe('The same for every file of one kind that has these headers in this order.');

export const inspectedColumn = columnReading.extend({
  key: z.string().describe('What a mapping calls it.'),
  values: z.array(z.string()).optional().describe('All that it holds, if that is few things.'),
});

export const fileInspection = z.object({
  key: headersKey,
  sheets: z.array(z.string()).describe("A workbook's visible sheets."),
  sheet: z.string().optional().describe('The one that is shown.'),
  headerRow: z.int(),
  columns: z.array(inspectedColumn),
  rows: z
    .array(z.object({ row: z.int(), cells: z.array(z.string()) }))
    .describe('The first rows as written, with a cell for each of `columns`.'),
  roles: z.array(z.string()).describe('What a mapping may call a column of this kind of file.'),
  savedMapping: z.string().optional().describe('The saved mapping that was used, if one was.'),
  faults: z.array(fault).describe('Why the file is refused with these options. There are none if it is read.'),
  warnings,
});
export type FileInspection = z.output<typeof fileInspection>;

export const newMapping = z.strictObject({
  kind: fileKind.describe("A manager's is `list`. The others are the desk's."),
  key: headersKey,
  mapping: fileOptions.shape.mapping.unwrap(),
});
export type NewMapping = z.output<typeof newMapping>;

export const savedMapping = z.object({
  id,
  kind: fileKind,
  key: headersKey,
  mapping: z.string().nullable().describe("Null for a manager's key that an admin issued after it was saved."),
  savedAt: timestamp,
});
export type SavedMapping = z.output<typeof savedMapping>;
