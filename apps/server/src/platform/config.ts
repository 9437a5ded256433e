import { z } from 'zod';
import { describeFaults, faultsOf } from '@netround/contract';
import { parseNetwork } from './networks';
import { strangersAmong } from './setting-names';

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

const number = z.coerce.number('must be a number');
const count = number.int('must be a whole number').min(1, 'must be 1 or more');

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
  NETROUND_SESSION_HOURS: number.positive().max(720).default(12),
  /** The proxies whose X-Forwarded-For is believed. */
  NETROUND_TRUSTED_PROXIES: networks.default([]),
  /** How long after a rebalance ends its interim lists are kept. Unset, for ever. */
  NETROUND_RETENTION_DAYS: number.min(0, 'must not be negative').max(36_500).optional(),
  NETROUND_MAX_BODY_MB: count.max(256).default(32),
  NETROUND_MAX_KEYS: count.default(10_000),
  NETROUND_MAX_OPEN_REBALANCES: count.default(1000),
  NETROUND_MAX_WAITERS: count.default(20_000),
  NETROUND_MAX_WAITERS_PER_FIRM: count.default(5000),
  NETROUND_MAX_REQUESTS_PER_SECOND: count.default(1000),
  NETROUND_MAX_FAILED_SIGN_INS: count.default(2000),
  NETROUND_LOG_LEVEL: z.enum(['trace', 'debug', 'info', 'warn', 'error', 'silent']).default('info'),
});
export const SETTING_NAMES = Object.keys(environment.shape);

export type Environment = z.output<typeof environment> & {
  /** The names of the NETROUND_* variables that were given, and mean nothing. */
  readonly ignored: readonly string[];
};

/** Reads the settings. An empty variable counts as unset, and a bad one stops the start with its name. */
export function readEnvironment(variables: NodeJS.ProcessEnv): Environment {
  const given = Object.fromEntries(Object.entries(variables).filter(([, value]) => value?.trim()));
  const ignored = strangersAmong(Object.keys(given), SETTING_NAMES);
  const parsed = environment.safeParse(given);
  if (parsed.success) return { ...parsed.data, ignored };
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
