import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true, maxFreeSockets: Infinity });

/** Where to send, and as whom. */
export interface Target {
  readonly url: string;
  readonly apiKey?: string;
}

/**
 * One request, until the last byte of its answer. Bodies are bytes both ways, so that a timing holds none of the
 * caller's own JSON work. There is no retry: anything but a 200 fails the benchmark.
 */
export function send({ url, apiKey }: Target, method: string, path: string, body?: Buffer): Promise<Buffer> {
  const headers = { authorization: `Bearer ${apiKey}`, ...(body && { 'content-type': 'application/json' }) };
  return new Promise((resolve, reject) => {
    const sent = request(url + path, { method, headers, agent }, (answer) => {
      const chunks: Buffer[] = [];
      answer.on('data', (chunk: Buffer) => chunks.push(chunk));
      answer.on('end', () => {
        const bytes = Buffer.concat(chunks);
        if (answer.statusCode === 200) resolve(bytes);
        else reject(new Error(`${method} ${path} answered ${answer.statusCode}: ${bytes.toString()}`));
      });
    });
    sent.on('error', reject).end(body);
  });
}
