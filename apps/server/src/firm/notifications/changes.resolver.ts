import { Context, Resolver, Subscription } from '@nestjs/graphql';
import type { MercuriusContext } from 'mercurius';
import { z } from 'zod';
import * as schemas from '@netround/contract';
import type { FirmCaller } from '../../platform/caller';
import { Arguments } from '../../platform/graphql/arguments';
import { graphqlError } from '../../platform/graphql/errors';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { Authenticator } from '../keys/authenticator';
import { type Change, ChangesService } from './changes.service';

const change = z.object({
  action: z
    .string()
    .nullable()
    .describe('As in the audit log. Null at the start and after a gap: read everything again.'),
  rebalanceId: schemas.id.nullable(),
});
const ChangeType = objectType('Change', change);
const filter = z.object({ rebalanceId: schemas.id.optional().describe('Only the changes of this rebalance.') });

@Resolver()
export class ChangesResolver {
  constructor(
    private readonly service: ChangesService,
    private readonly authenticator: Authenticator,
  ) {}

  @Subscription(() => ChangeType, {
    resolve: (event: Change) => event,
    description: 'Says that something happened in the firm, on any replica. A query says what.',
  })
  @Allow(...schemas.FIRM_ROLES)
  changes(
    @Caller() caller: FirmCaller,
    @Context() { reply: { request } }: MercuriusContext,
    @Arguments(filter) { rebalanceId }: z.output<typeof filter>,
  ) {
    const changes = this.service.follow(caller, rebalanceId, () =>
      this.authenticator.confirm(request).catch((error: unknown) => {
        throw graphqlError(error, request);
      }),
    );
    // Mercurius forgets a subscription whose id is used again, and would never end it.
    request.socket.setMaxListeners(0).once('close', () => void changes[Symbol.asyncIterator]().return?.());
    return changes;
  }
}
