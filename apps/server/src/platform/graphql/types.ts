import type { Type } from '@nestjs/common';
import {
  ArgsType,
  Field,
  Float,
  type GqlTypeReference,
  ID,
  InputType,
  Int,
  ObjectType,
  registerEnumType,
} from '@nestjs/graphql';
import { GraphQLScalarType } from 'graphql';
import { z } from 'zod';
import { page } from '@netround/contract';

// GraphQL's types are made from the contract's schemas, so that the two doors cannot drift apart. A nested object or
// enum takes the name that it was given here before, or else one made from its place: `ResultCost`.

type Side = 'input' | 'output';

const JsonScalar = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });
/** A count of shares can pass the 32 bits of an Int. */
const SHARE_COUNTS = new Set(['quantity', 'filled']);

const objects = { input: new Map<object, Type>(), output: new Map<object, Type>() };
const enums = new Map<string, object>();

export const objectType = (name: string, schema: z.ZodObject): Type => declare(name, schema, 'output');
export const inputType = (name: string, schema: z.ZodObject): Type =>
  objects.input.get(schema.def) ?? declare(name, schema, 'input');

/** One page of a list of `item`, which has its type already. */
export const pageType = (name: string, item: z.ZodObject): Type => objectType(name, page(item));

export function argumentsType(name: string, schema: z.ZodObject): Type {
  const type = classWithFields(name, schema, 'input');
  ArgsType()(type);
  return type;
}

/** Its values are spelt as in REST. */
export function enumType(name: string, values: readonly string[]): object {
  const type = Object.fromEntries(values.map((value) => [value, value]));
  registerEnumType(type, { name });
  enums.set(values.join(), type);
  return type;
}

function declare(name: string, schema: z.ZodObject, side: Side): Type {
  const type = classWithFields(name, schema, side);
  (side === 'input' ? InputType : ObjectType)(name, { description: schema.description })(type);
  objects[side].set(schema.def, type);
  return type;
}

function classWithFields(name: string, schema: z.ZodObject, side: Side): Type {
  const type = Object.defineProperty(class {}, 'name', { value: name });
  for (const [key, field] of Object.entries<z.ZodType>(schema.shape)) {
    const { core, nullable, description } = unwrap(field, side);
    const reference = SHARE_COUNTS.has(key)
      ? Float
      : referenceTo(core, name.replace(/Input$/, '') + key[0].toUpperCase() + key.slice(1), side);
    Field(() => reference, { nullable, description })(type.prototype, key);
  }
  return type;
}

function unwrap(schema: z.ZodType, side: Side): { core: z.ZodType; nullable: boolean; description?: string } {
  const mayBeAbsent = schema instanceof z.ZodOptional || schema instanceof z.ZodNullable;
  const hasDefault = schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  const { description } = schema;
  if (!(mayBeAbsent || hasDefault || schema instanceof z.ZodReadonly || schema instanceof z.ZodPipe)) {
    return { core: schema, nullable: false, description };
  }
  const inner = unwrap((schema instanceof z.ZodPipe ? schema.in : schema.unwrap()) as z.ZodType, side);
  const nullable = inner.nullable || mayBeAbsent || (hasDefault && side === 'input');
  return { core: inner.core, nullable, description: description ?? inner.description };
}

const IS_GRAPHQL_NAME = /^[a-z_]\w*$/i;

function referenceTo(schema: z.ZodType, name: string, side: Side): GqlTypeReference | [GqlTypeReference] {
  if (schema instanceof z.ZodArray) return [referenceTo(unwrap(schema.element as z.ZodType, side).core, name, side)];
  if (schema instanceof z.ZodObject) {
    return objects[side].get(schema.def) ?? declare(side === 'input' ? `${name}Input` : name, schema, side);
  }
  if (schema instanceof z.ZodEnum) {
    const values = schema.options.map(String);
    if (!values.every((value) => IS_GRAPHQL_NAME.test(value))) return String;
    return enums.get(values.join()) ?? enumType(name, values);
  }
  if (schema instanceof z.ZodUUID) return ID;
  if (schema instanceof z.ZodBoolean) return Boolean;
  if (schema instanceof z.ZodNumber) return schema.isInt ? Int : Float;
  const isText = schema.type === 'string' || (schema instanceof z.ZodLiteral && typeof schema.value === 'string');
  return isText ? String : JsonScalar;
}
