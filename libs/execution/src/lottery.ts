import { createHash } from 'node:crypto';

/**
 * A manager's ticket in the draw that breaks ties in one asset; the lowest goes first. The seed is the rebalance's id,
 * so each day and asset has its own draw, nobody chooses it, and anyone can repeat it.
 */
export const ticket = (seed: string, symbol: string, managerId: string): number =>
  createHash('sha256').update(`${seed}\n${symbol}\n${managerId}`).digest().readUIntBE(0, 6);
