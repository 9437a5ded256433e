import type { ArgumentMetadata, Paramtype, PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { parse, Problem } from '../problem';

/** Parses each argument by its schema. Unlike Nest's own pipe, it names the symbol of a bad row. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type }: ArgumentMetadata): unknown {
    return schema ? parseArgument(schema as z.ZodType, value, type) : value;
  }
}

export function parseArgument(schema: z.ZodType, value: unknown, place: Paramtype): unknown {
  try {
    return parse(schema, value);
  } catch (error) {
    const isMalformedId =
      place === 'param' && Problem.from(error).faults?.some(({ field }) => /id$/i.test(field ?? ''));
    throw isMalformedId ? new Problem('not_found', 'Nothing has that id.') : error;
  }
}
