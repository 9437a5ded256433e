import { createClient } from 'graphql-ws';
import { useEffect, useState } from 'react';
import { graphql } from '../generated';
import type { ChangesSubscription } from '../generated/graphql';
import { refresh } from './cache';

const CHANGES = graphql(`
  subscription Changes {
    changes {
      action
    }
  }
`);

const GATHER_MS = 100;
const RETRY_MS = 2000;
const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Keeps the screen current, and says whether it is: undefined until that is known. */
export function useChanges(): boolean | undefined {
  const [isLive, setLive] = useState<boolean>();
  useEffect(() => {
    const stop = new AbortController();
    void follow(setLive, stop.signal);
    return () => stop.abort();
  }, []);
  return isLive;
}

async function follow(setLive: (isLive: boolean) => void, signal: AbortSignal): Promise<void> {
  const client = createClient({ url: `${location.origin.replace('http', 'ws')}/graphql`, retryAttempts: 0 });
  signal.addEventListener('abort', () => void client.dispose());
  const note = refresher();
  while (!signal.aborted) {
    try {
      for await (const { data } of client.iterate<ChangesSubscription>({ query: CHANGES.toString() })) {
        setLive(true);
        note(data?.changes.action ?? null);
      }
    } catch {
      // The queries find out whether it is the session or the service that has gone, and poll meanwhile.
      if (!signal.aborted) note(null);
    }
    if (!signal.aborted) setLive(false);
    await pause(RETRY_MS);
  }
}

/** However fast changes come, one refresh runs at a time, and one follows the last change. */
function refresher(): (action: string | null) => void {
  const heard: (string | null)[] = [];
  let isRunning = false;
  const run = async (): Promise<void> => {
    isRunning = true;
    while (heard.length > 0) {
      await pause(GATHER_MS);
      await refresh(heard.splice(0));
    }
    isRunning = false;
  };
  return (action) => {
    heard.push(action);
    if (!isRunning) void run();
  };
}
