import { createCipheriv, createDecipheriv, createHash, hkdfSync, randomBytes } from 'node:crypto';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { Config } from '../config';
import { Database } from '../database/database';
import { Periodic } from '../periodic';
import { Problem } from '../problem';
import { IdempotentAnswerRepository } from './idempotent-answer.repository';

const HOUR_MS = 3_600_000;
const KEPT_MS = 48 * HOUR_MS;

/**
 * A POST repeated with the same Idempotency-Key gets the first answer again, and does nothing. The answer is stored
 * in the transaction that does the work, so there is never one without the other. A refusal is not stored.
 */
@Injectable()
export class IdempotencyInterceptor implements NestInterceptor, OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly answers: IdempotentAnswerRepository,
    private readonly config: Config,
    private readonly periodic: Periodic,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (context.getType() !== 'http') return next.handle();
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { 'idempotency-key': key, authorization } = request.headers;
    if (request.method !== 'POST' || key === undefined || !authorization) return next.handle();
    if (typeof key !== 'string' || key === '' || key.length > 255) {
      throw Problem.of('invalid_request', [{ field: 'Idempotency-Key', message: 'must have 1 to 255 characters' }]);
    }
    return from(this.once(authorization, key, request, () => lastValueFrom(next.handle())));
  }

  onApplicationBootstrap(): void {
    if (!this.config.runsJobs) return;
    this.periodic.every(HOUR_MS, 'idempotency clean-up', () =>
      this.answers.deleteBefore(new Date(Date.now() - KEPT_MS)),
    );
  }

  private once(secret: string, key: string, request: FastifyRequest, work: () => Promise<unknown>): Promise<unknown> {
    const derived = Buffer.from(hkdfSync('sha256', secret, key, 'netround idempotency', 64));
    const [id, cipherKey] = [derived.toString('hex', 0, 32), derived.subarray(32)];
    const body = Buffer.isBuffer(request.body) ? request.body : JSON.stringify(request.body ?? null);
    const requestHash = createHash('sha256').update(`${request.url}\n`).update(body).digest('hex');

    return this.db.transaction(async () => {
      const earlier = await this.answers.lockAndFind(id);
      if (earlier?.requestHash === requestHash) return decrypt(cipherKey, earlier.answer);
      if (earlier) throw new Problem('idempotency_key_reused', 'This Idempotency-Key was used for another request.');

      const answer = await work();
      await this.answers.add({ id, requestHash, answer: encrypt(cipherKey, answer) });
      return answer;
    });
  }
}

/** AES-256-GCM, laid out as a 12-byte nonce, a 16-byte tag and the text. Deflated: a release can run to many MB. */
function encrypt(key: Buffer, value: unknown): Uint8Array<ArrayBuffer> {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const plain = deflateSync(JSON.stringify(value ?? null), { level: constants.Z_BEST_SPEED });
  const text = Buffer.concat([cipher.update(plain), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), text]);
}

function decrypt(key: Buffer, sealed: Uint8Array): unknown {
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12)).setAuthTag(sealed.subarray(12, 28));
  const plain = Buffer.concat([decipher.update(sealed.subarray(28)), decipher.final()]);
  return JSON.parse(inflateSync(plain).toString());
}
