import type { z } from 'zod';

/** JSON that was stored as text. What does not fit its schema is the service's fault, and never the caller's. */
export const fromJson = <Schema extends z.ZodType>(schema: Schema, text: string): z.output<Schema> =>
  schema.parse(JSON.parse(text));
