/** Prisma's codes for a server that is out of reach, timed out, hung up or full, and for a transaction that ran out of time. */
const PRISMA = /^(P1001|P1002|P1008|P1017|P2024|P2028|P2037)$/;
/** SQLSTATEs for a broken connection, no room for one, a server that stops or starts, and a standby after a failover. */
const SQLSTATE = /^(08...|53300|57P0[123]|25006)$/;
const SOCKET = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;
const ADAPTER = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
/** The driver gives these no code. */
const DRIVER = /^(Connection terminated|timeout exceeded when trying to connect|Client (has|was) .* not queryable)/;

interface Layer {
  readonly code?: unknown;
  readonly kind?: unknown;
  readonly message?: unknown;
  readonly cause?: unknown;
  readonly meta?: { readonly driverAdapterError?: unknown };
}

/** Whether an error says that the database cannot be reached, rather than that it refused something. */
export function isOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, kind, message, cause, meta } = error as Layer;
  return (
    [PRISMA, SQLSTATE, SOCKET].some((codes) => codes.test(String(code))) ||
    ADAPTER.test(String(kind)) ||
    DRIVER.test(String(message)) ||
    isOutage(meta?.driverAdapterError ?? cause)
  );
}
