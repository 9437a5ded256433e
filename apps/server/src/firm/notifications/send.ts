import type { LookupAddress } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { Webhook } from 'standardwebhooks';
import type { DeliveryAttempt } from '@netround/contract';
import type { AddressGuard } from './address-guard';

const TIMEOUT_MS = 10_000;

export interface Message {
  readonly id: string;
  readonly url: string;
  readonly body: string;
  /** Each signs it, so that a receiver can change secrets without missing a message. */
  readonly secrets: readonly string[];
}

/** One attempt, signed as Standard Webhooks specifies. Any failure is its outcome, not an exception. */
export async function send(guard: AddressGuard, message: Message, timeoutMs = TIMEOUT_MS): Promise<DeliveryAttempt> {
  const at = new Date();
  const started = performance.now();
  const outcome = (responseStatus: number | null, error: string | null): DeliveryAttempt => ({
    at: at.toISOString(),
    milliseconds: Math.round(performance.now() - started),
    responseStatus,
    error,
  });

  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const status = await post(message, headersOf(message, at), await guard.addressesOf(message.url), signal);
    if (status >= 200 && status < 300) return outcome(status, null);
    const hint = status >= 300 && status < 400 ? ' Redirects are not followed.' : '';
    return outcome(status, `The receiver answered ${status}.${hint}`);
  } catch (error) {
    return outcome(null, signal.aborted ? `No answer within ${timeoutMs / 1000} s.` : describe(error));
  }
}

const headersOf = ({ id, body, secrets }: Message, at: Date): http.OutgoingHttpHeaders => ({
  'content-type': 'application/json',
  'user-agent': 'netround',
  'webhook-id': id,
  'webhook-timestamp': Math.floor(at.getTime() / 1000),
  'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, at, body)).join(' '),
});

/** The status of the answer. Its body is never read, so a receiver can neither flood the service nor show through it. */
function post(
  message: Message,
  headers: http.OutgoingHttpHeaders,
  addresses: LookupAddress[],
  signal: AbortSignal,
): Promise<number> {
  const url = new URL(message.url);
  const lookup: LookupFunction = (_, { all }, answer) =>
    process.nextTick(() => (all ? answer(null, addresses) : answer(null, addresses[0].address, addresses[0].family)));
  return new Promise((resolve, reject) => {
    (url.protocol === 'https:' ? https : http)
      .request(url, { method: 'POST', headers, lookup, signal, agent: false }, (response) => {
        resolve(response.statusCode!);
        response.destroy();
      })
      .on('error', reject)
      .on('close', () => reject(new Error('The connection closed without an answer.')))
      .end(message.body);
  });
}

/** A host with several addresses fails with an error for each, and no message of its own. */
function describe(error: unknown): string {
  if (error instanceof AggregateError) return describe(error.errors[0]);
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/[\p{Cc}\p{Cs}]+/gu, ' ').slice(0, 300);
}
