import { createHash } from 'node:crypto';
import type { Asset, Check, ParticipantView } from '@netround/contract';
import type { Execution, Order, StatementLine } from '@netround/execution';

// The hashes by which the audit log commits to what traded. Stored logs depend on these exact terms.

const hashOfTerms = (terms: unknown): string => createHash('sha256').update(JSON.stringify(terms)).digest('hex');

/** Orders are an aggregate. The statement is finer, so its hash is salted. */
export function releaseHashes(
  assets: readonly Asset[],
  orders: readonly Order[],
  statement: readonly StatementLine[],
  salt: string,
): Record<'ordersHash' | 'statementHash', string> {
  const lines = statement.map(({ managerId, asset, shares }) =>
    JSON.stringify([managerId, assets[asset]?.symbol, assets[asset]?.price, shares]),
  );
  return {
    ordersHash: hashOfTerms(orders.map(({ id, symbol, side, quantity }) => [id, symbol, side, quantity])),
    statementHash: hashOfTerms([salt, lines.sort()]),
  };
}

export const executionsHash = (executions: readonly Execution[]): string =>
  hashOfTerms(
    executions.map(({ executionId, kind, refersTo, orderId, quantity, price, commission, fees }) => [
      executionId,
      kind,
      refersTo,
      orderId,
      quantity,
      price.toFixed(),
      ...((commission ?? fees) ? [commission?.toFixed(), fees?.toFixed()] : []),
    ]),
  );

/** Names what a person saw before a release. It holds nothing that the preview does not show. */
export const previewIdOf = (listId: string, checks: readonly Check[], managers: readonly ParticipantView[]): string =>
  hashOfTerms([listId, checks, managers]).slice(0, 32);
