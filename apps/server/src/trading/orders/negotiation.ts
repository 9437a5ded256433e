import { createParamDecorator, type ExecutionContext, StreamableFile } from '@nestjs/common';
import { ApiExtension } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { FIX_TYPES } from '@netround/contract';
import type { Download } from './downloads';

type FileKind = Download['kind'];

const MEDIA_TYPES: Record<FileKind, readonly string[]> = { csv: ['text/csv'], fix: FIX_TYPES };

const accepted = createParamDecorator((kinds: FileKind[], context: ExecutionContext): FileKind | 'json' => {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const best = new Negotiator(request).mediaType(['application/json', ...kinds.flatMap((kind) => MEDIA_TYPES[kind])]);
  return kinds.find((kind) => best !== undefined && MEDIA_TYPES[kind].includes(best)) ?? 'json';
});

/** Which of these kinds of file the Accept header prefers to JSON, or else `json`. */
export const Accepted = (...kinds: FileKind[]): ParameterDecorator => accepted(kinds);

/** The kinds of file that a route answers with besides JSON, for OpenAPI. */
export const AnswersWithFiles = (...kinds: FileKind[]): MethodDecorator =>
  ApiExtension(
    'x-files',
    kinds.map((kind) => MEDIA_TYPES[kind][0]),
  );

export const attachment = ({ name, kind, text }: Download): StreamableFile =>
  new StreamableFile(Buffer.from(text), {
    type: `${MEDIA_TYPES[kind][0]}; charset=utf-8`,
    disposition: `attachment; filename="${name}"`,
  });
