import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { parse, Problem } from '../problem';

/** Parses each argument by its schema. Unlike Nest's own pipe, it names the symbol of a bad row. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type }: ArgumentMetadata): unknown {
    if (!schema) return value;
    if (Buffer.isBuffer(value)) throw new Problem('unsupported_media_type', 'This route takes application/json.');
    try {
      return parse(schema as z.ZodType, value);
    } catch (error) {
      const isMalformedId =
        type === 'param' && Problem.from(error).faults?.some(({ field }) => /id$/i.test(field ?? ''));
      throw isMalformedId ? new Problem('not_found', 'Nothing has that id.') : error;
    }
  }
}
