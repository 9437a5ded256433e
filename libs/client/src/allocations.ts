import type { AllocationView } from '@netround/contract';
import type { NetroundClient } from './client';
import { SealedManager } from './sealed/manager';

export type OwnAllocation = Pick<AllocationView, 'symbol' | 'quantity' | 'price'>;

/** A manager's shares from the fills so far. In a sealed rebalance they are worked out here, from the list it kept. */
export async function ownAllocations(client: NetroundClient, id: string): Promise<OwnAllocation[]> {
  const rebalance = await client.rebalance(id);
  if (rebalance.sealed) return (await SealedManager.load(client, rebalance.id)).allocations();
  const { allocations } = await client.allocations(id);
  return allocations.map(({ symbol, quantity, price }) => ({ symbol, quantity, price }));
}
