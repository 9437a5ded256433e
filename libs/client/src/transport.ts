import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import pRetry from 'p-retry';
import type { ProblemDocument } from '@netround/contract';
import { NetroundError } from './errors';

export interface ClientOptions {
  /** Where the service is, such as `http://127.0.0.1:8080`. */
  readonly url: string;
  readonly apiKey: string;
  /** How often to repeat a request that got no answer, a 429 or a 5xx. Default 12, over about half a minute and any Retry-After. */
  readonly retries?: number;
  /** How long to wait for an answer, beyond a long poll's own wait. Default 60. */
  readonly timeoutSeconds?: number;
  /** Where a manager keeps its lists of sealed rebalances. Default NETROUND_STATE_DIR, or ~/.local/state/netround. */
  readonly stateDir?: string;
  /** Ends every request under way. */
  readonly signal?: AbortSignal;
}

/** A file, sent as it was saved. */
export class FileBody {
  constructor(
    readonly bytes: Uint8Array,
    readonly contentType: string,
  ) {}
}

export interface RequestOptions {
  readonly query?: Record<string, string | number | boolean | undefined>;
  /** A value to send as JSON, or a `FileBody`. */
  readonly body?: unknown;
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** HTTP with retries. Every request is safe to repeat: a POST keeps one Idempotency-Key through all its attempts. */
export class Transport {
  constructor(private readonly options: ClientOptions) {
    if (!/^https?:\/\//.test(options.url) || !URL.canParse(options.url)) {
      throw new TypeError(`The service's URL must look like http://host:port, not "${options.url}".`);
    }
    if (!/^[!-~]+$/.test(options.apiKey.trim())) throw new TypeError('The API key is empty, or has a stray character.');
  }

  /** The answer's JSON, or nothing for a 204. */
  json<T>(method: Method, path: string, options?: RequestOptions): Promise<T> {
    return this.send(method, path, options, async (response) =>
      response.status === 204 ? (undefined as T) : ((await response.json()) as T),
    );
  }

  text(path: string, options?: RequestOptions): Promise<string> {
    return this.send('GET', path, options, (response) => response.text());
  }

  private send<T>(
    method: Method,
    path: string,
    { query = {}, body }: RequestOptions = {},
    read: (response: Response) => Promise<T>,
  ): Promise<T> {
    const { apiKey, retries = 12, timeoutSeconds = 60, signal } = this.options;
    const url = new URL(this.options.url.replace(/\/+$/, '') + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const headers = new Headers({ authorization: `Bearer ${apiKey.trim()}` });
    if (method === 'POST') headers.set('idempotency-key', randomUUID());
    if (body !== undefined)
      headers.set('content-type', body instanceof FileBody ? body.contentType : 'application/json');
    const payload = body instanceof FileBody ? body.bytes : JSON.stringify(body);

    const attempt = async (): Promise<T> => {
      const timeout = AbortSignal.timeout(Math.ceil((timeoutSeconds + Number(query.wait ?? 0)) * 1000));
      try {
        const either = signal ? AbortSignal.any([signal, timeout]) : timeout;
        const response = await fetch(url, { method, headers, body: payload, signal: either });
        if (!response.ok) throw await refusal(response);
        return await read(response);
      } catch (cause) {
        signal?.throwIfAborted();
        if (cause instanceof NetroundError) throw cause;
        if (cause instanceof SyntaxError) throw unexpected(200, url.origin);
        throw new NetroundError(0, 'unreachable', `No answer from ${url.origin}. Is netround running there?`, [], {
          cause,
        });
      }
    };
    return pRetry(attempt, {
      retries,
      minTimeout: 100,
      maxTimeout: 4000,
      randomize: true,
      signal,
      shouldRetry: async ({ error }) => {
        if (!(error instanceof NetroundError && isPassing(error))) return false;
        const seconds = Math.min(error.retryAfterSeconds ?? 0, LONGEST_RETRY_AFTER_SECONDS);
        await sleep(seconds * 1000, undefined, { signal }).catch(() => signal?.throwIfAborted());
        return true;
      },
    });
  }
}

const LONGEST_RETRY_AFTER_SECONDS = 60;

/** A bad key is no better for a wait. */
const isPassing = ({ status, code }: NetroundError): boolean =>
  status === 0 || status >= 500 || (status === 429 && code !== 'too_many_sign_ins');

async function refusal(response: Response): Promise<NetroundError> {
  const problem = (await response.json().catch(() => undefined)) as ProblemDocument | undefined;
  if (!problem?.code || !problem.detail) return unexpected(response.status, new URL(response.url).origin);
  const retryAfterSeconds = Number(response.headers.get('retry-after')) || undefined;
  return new NetroundError(response.status, problem.code, problem.detail, problem.errors, { retryAfterSeconds });
}

const unexpected = (status: number, origin: string): NetroundError =>
  new NetroundError(status, 'unexpected_answer', `${origin} answered ${status}, but not as netround does.`);
