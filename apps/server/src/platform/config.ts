import { z } from 'zod';
import { describeFaults, faultsOf } from '@netround/contract';
import { parseNetwork } from './networks';

/** The flags of `netround serve`. */
export interface ServerFlags {
  readonly host: string;
  readonly port: number;
  readonly dataDir: string;
  readonly role: 'all' | 'api' | 'worker';
}

const url = (protocol: RegExp, example: string) =>
  z.string().refine((text) => protocol.test(text), `must be a URL such as ${example}`);

const networks = z.string().transform((list, context) =>
  (list.match(/[^\s,]+/g) ?? []).flatMap((text) => {
    const network = parseNetwork(text);
    if (!network) context.addIssue(`${text} is not an address, nor a network such as 10.0.0.0/8`);
    return network ? [network] : [];
  }),
);

const environment = z.object({
  DATABASE_URL: url(/^postgres(ql)?:\/\//, 'postgresql://user:password@host/netround').optional(),
  REDIS_URL: url(/^rediss?:\/\//, 'redis://host:6379').optional(),
  NETROUND_OPERATOR_KEY: z
    .string()
    .min(32, 'must have 32 characters or more')
    .regex(/^[!-~]*$/, 'must be printable ASCII without spaces, to fit in a header')
    .optional(),
  /** The private networks that webhooks may call. */
  NETROUND_WEBHOOK_NETWORKS: networks.default([]),
  NETROUND_SESSION_HOURS: z.coerce.number().positive().max(720).default(12),
  NETROUND_LOG_LEVEL: z.enum(['trace', 'debug', 'info', 'warn', 'error', 'silent']).default('info'),
});
export type Environment = z.output<typeof environment>;

/** Reads the settings. An empty variable counts as unset, and a bad one stops the start with its name. */
export function readEnvironment(variables: NodeJS.ProcessEnv): Environment {
  const given = Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== ''));
  const parsed = environment.safeParse(given);
  if (parsed.success) return parsed.data;
  throw new Error(`Bad setting ${describeFaults(faultsOf(parsed.error, given))}.`);
}

export class Config {
  constructor(
    readonly flags: ServerFlags,
    readonly env: Environment,
    /** `DATABASE_URL`, or the address of the embedded database. */
    readonly databaseUrl: string,
  ) {}

  get runsJobs(): boolean {
    return this.flags.role !== 'api';
  }
}
