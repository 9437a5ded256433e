import { createClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import type { NetroundClient } from '@netround/client';

/** Who asks: a client with its key, or a browser with these headers. */
type Asker = NetroundClient | { url: string; headers: Record<string, string> };

const reach = (as: Asker) =>
  'headers' in as ? as : { url: as.options.url, headers: { authorization: `Bearer ${as.options.apiKey}` } };

export async function graphql(as: Asker, query: string, variables?: object) {
  const { url, headers } = reach(as);
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  return { status: response.status, headers: response.headers, data, errors, code: errors?.[0].extensions.code };
}

/** Collects what a subscription tells, and how it ends. */
export function subscribe(as: Asker, query = 'subscription { changes { action rebalanceId } }') {
  const { url, headers } = reach(as);
  const client = createClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    retryAttempts: 0,
    // A browser's headers go with the upgrade, and a program's key in the first message.
    connectionParams: 'headers' in as ? undefined : headers,
    webSocketImpl: class extends WebSocket {
      constructor(address, protocol) {
        super(address, protocol, 'headers' in as ? { headers } : {});
      }
    },
  });
  const heard = { changes: [] as { action: string | null; rebalanceId: string | null }[], error: undefined as unknown };
  client.subscribe(
    { query },
    {
      next: ({ data }) => heard.changes.push(data!.changes as never),
      error: (error) => (heard.error = error),
      complete() {},
    },
  );
  onTestFinished(() => client.terminate());
  return heard;
}
