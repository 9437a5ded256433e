/** A sum that cannot go on, or cannot be trusted. The message holds nothing of an input. */
export class SealingError extends Error {
  override readonly name = 'SealingError';

  constructor(
    readonly code: 'too_few' | 'malformed' | 'both_shares' | 'overflow',
    message: string,
  ) {
    super(message);
  }
}
