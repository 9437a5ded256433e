import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiQuery } from '@nestjs/swagger';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { fileOptions, FIX_TYPES, XLSX } from '@netround/contract';
import { Upload } from '../files/upload';
import { parse, Problem } from '../problem';

/** The bytes decide how a file is read, since what a browser or a script calls a CSV file varies. */
const FILE_TYPES = [
  'text/csv',
  XLSX,
  'text/tab-separated-values',
  'text/plain',
  'application/csv',
  'application/vnd.ms-excel',
  'application/vnd.oasis.opendocument.spreadsheet',
  'application/gzip',
  'application/octet-stream',
  ...FIX_TYPES,
];

export function acceptFiles(fastify: FastifyInstance): void {
  fastify.addContentTypeParser(FILE_TYPES, { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  fastify.addContentTypeParser('*', ({ headers }, _body, done) => {
    const hint = 'Send application/json or, where a route takes a file, the file itself as text/csv or xlsx.';
    done(
      new Problem('unsupported_media_type', `Unsupported Content-Type ${headers['content-type'] ?? '(none)'}. ${hint}`),
    );
  });
}

/**
 * A body that is JSON or a file. JSON arrives parsed by `json`. A file arrives as an `Upload`, with the query string
 * parsed by `query`: it holds how to read the file, and whatever else the JSON would have held.
 */
export function JsonOrFile(json: z.ZodType, query: z.ZodObject = fileOptions): ParameterDecorator {
  const besideJson = z.object(query.shape).partial();
  const read = createParamDecorator((_: unknown, context: ExecutionContext) => {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    if (Buffer.isBuffer(request.body)) return new Upload(request.body, parse(query, request.query));
    parse(besideJson, request.query);
    return parse(json, request.body);
  });

  return (controller, method, index) => {
    const route = Object.getOwnPropertyDescriptor(controller, method!)!;
    const documentation = [
      ApiConsumes('application/json', ...FILE_TYPES.slice(0, 2)),
      ApiBody({ schema: openApiOf(json), required: true }),
      ...Object.entries<z.ZodType>(query.shape).map(([name, field]) => {
        const schema = openApiOf(field);
        return ApiQuery({
          name,
          schema,
          required: false,
          description:
            `${field.safeParse(undefined).success ? 'With' : 'Needed with'} a file. ${schema.description ?? ''}`.trim(),
        });
      }),
    ];
    for (const decorate of documentation) decorate(controller, method!, route);
    read()(controller, method, index);
  };
}

const openApiOf = (schema: z.ZodType): { description?: string } =>
  z.toJSONSchema(schema, { target: 'openapi-3.0', io: 'input' });
