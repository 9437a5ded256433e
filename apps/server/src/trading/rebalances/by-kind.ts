import type { FrozenInputs } from '@netround/contract';

type Kind = 'open' | 'sealed';

/** One implementation for open rebalances and one for sealed ones, so that nothing has to import the sealed feature. */
export class ByKind<Implementation> {
  private readonly implementations = new Map<Kind, Implementation>();

  register(kind: Kind, implementation: Implementation): void {
    this.implementations.set(kind, implementation);
  }

  for({ settings }: Pick<FrozenInputs, 'settings'>): Implementation {
    return this.implementations.get(settings.sealed ? 'sealed' : 'open')!;
  }
}
