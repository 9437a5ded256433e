import { z } from 'zod';

export const columnReading = z.object({
  column: z.int().describe('Its place in the file, from 1.'),
  header: z.string(),
  readAs: z.string().describe('A role such as `symbol` or `side`, or `unused`, or `ignored` if the mapping says so.'),
});
export type ColumnReading = z.output<typeof columnReading>;

export const columnsRead = z.array(columnReading).optional().describe('For a file: what each column was read as.');
