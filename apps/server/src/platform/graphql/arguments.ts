import type { PipeTransform } from '@nestjs/common';
import { Args } from '@nestjs/graphql';
import { z } from 'zod';
import { columnReading, type EncodedFile, encodedFile, unit } from '@netround/contract';
import { Upload } from '../files/upload';
import { parseArgument } from '../http/validation.pipe';
import { argumentsType, enumType, inputType, objectType } from './types';

// A resolver's arguments pass through the schemas that REST's do, so they meet the same limits and the same codes.

/** The fields of `schema` as arguments of their own. */
export const Arguments = (schema: z.ZodObject): ParameterDecorator => flat(schema, 'query');

/** The same for what REST has in its path: a malformed id is one that nothing has. */
export const Ref = (schema: z.ZodObject): ParameterDecorator => flat(schema, 'param');

/** REST's body, as the argument `input` of the type `name`. */
export function Input(name: string, schema: z.ZodObject): ParameterDecorator {
  const type = inputType(name, schema);
  return Args('input', { type: () => type }, { transform: (value: unknown) => parseBody(schema, value) });
}

/** A cursor is text in every list, even where it holds a number. */
export const numberCursor = z.string().transform(Number).pipe(z.int().min(0).max(2e9)).optional();

enumType('Unit', unit.options);
objectType('ColumnReading', columnReading);
const FileInput = inputType('FileInput', encodedFile);

/** A body that is a file, as the argument `file`. */
export function FileArgument(): ParameterDecorator {
  const transform = (value: unknown): Upload => Upload.decode(parseBody(encodedFile, value) as EncodedFile);
  return Args('file', { type: () => FileInput }, { transform });
}

const parseBody = (schema: z.ZodObject, value: unknown): unknown =>
  parseArgument(schema, withoutNulls(schema, value), 'body');

function flat(schema: z.ZodObject, place: 'query' | 'param'): ParameterDecorator {
  const pipe: PipeTransform = {
    transform(all: Record<string, unknown>) {
      const own = Object.fromEntries(Object.entries(all).filter(([key]) => key in schema.shape));
      return parseArgument(schema, withoutNulls(schema, own), place);
    },
  };
  return (target, method, index) => {
    const type = argumentsType(
      String(method).replace(/^./, (first) => first.toUpperCase()),
      schema,
    );
    Args({ type: () => type }, pipe)(target, method, index);
  };
}

/** GraphQL clients write null for what they leave out. It is kept only where the schema gives it a meaning. */
function withoutNulls(schema: z.ZodType | undefined, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (schema instanceof z.ZodArray && Array.isArray(value)) {
    return value.map((item) => withoutNulls(schema.element as z.ZodType, item));
  }
  if (schema instanceof z.ZodObject) {
    const fields = schema.shape as Partial<Record<string, z.ZodType>>;
    return Object.fromEntries(
      Object.entries(value)
        .filter(([key, field]) => field !== null || fields[key]?.safeParse(null).data === null)
        .map(([key, field]) => [key, withoutNulls(fields[key], field)]),
    );
  }
  return schema && 'innerType' in schema.def ? withoutNulls(schema.def.innerType as z.ZodType, value) : value;
}
