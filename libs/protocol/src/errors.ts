/** Inputs that the protocol cannot run on. `field` names the one at fault. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';

  constructor(
    readonly code: 'invalid_settings' | 'contradictory_limits',
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}
