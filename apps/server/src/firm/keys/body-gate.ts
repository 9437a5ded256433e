import { type Readable, Transform } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import type { CallerRequest } from '../../platform/http/decorators';
import { Authenticator } from './authenticator';

/** Enough to sign in with. */
const STRANGERS_BYTES = 64 * 1024;

/** A guard runs only once the body is parsed. This asks for the key first, so that a stranger's large body never is. */
@Injectable()
export class BodyGate {
  constructor(
    private readonly authenticator: Authenticator,
    { httpAdapter }: HttpAdapterHost,
  ) {
    httpAdapter.getInstance<FastifyInstance>().addHook('preParsing', (request, _reply, body, done) => {
      const { 'content-length': length = 0, 'transfer-encoding': isChunked } = request.headers;
      if (!isChunked && Number(length) <= STRANGERS_BYTES) return done();
      this.admit(request, body).then((admitted) => done(null, admitted), done);
    });
  }

  private async admit(request: CallerRequest, body: Readable): Promise<Readable> {
    try {
      request.caller = await this.authenticator.admit(request);
      return body;
    } catch (refusal) {
      if (request.headers['content-length']) throw refusal;
      // A body of unknown length may yet prove small.
      let bytes = 0;
      const capped = new Transform({
        transform: (chunk: Buffer, _, next) =>
          (bytes += chunk.length) > STRANGERS_BYTES ? next(refusal as Error) : next(null, chunk),
      });
      return body.pipe(capped.on('error', () => body.unpipe().resume()));
    }
  }
}
