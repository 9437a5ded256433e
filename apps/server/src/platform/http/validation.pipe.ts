import type { ArgumentMetadata, Paramtype, PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import { parse, Problem } from '../problem';

/** Parses each argument by its schema. Unlike Nest's own pipe, it names the symbol of a bad row. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type }: ArgumentMetadata): unknown {
    if (schema && (type === 'query' || type === 'param')) refuseBlanks(schema as z.ZodType, value);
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

/** A number in a URL is coerced from text, and JavaScript would read a blank as 0. */
function refuseBlanks(schema: z.ZodType, given: unknown): void {
  if (!(schema instanceof z.ZodObject)) return;
  const blank = Object.keys(schema.shape).filter((field) => {
    const value = (given as Record<string, unknown>)[field];
    return typeof value === 'string' && value.trim() === '';
  });
  if (blank.length > 0)
    throw Problem.of(
      'invalid_request',
      blank.map((field) => ({ field, message: 'must not be blank' })),
    );
}
