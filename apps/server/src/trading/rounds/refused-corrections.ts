import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { type ProblemCode, type RoundRef, roundRef } from '@netround/contract';
import { catchError, type Observable } from 'rxjs';
import { z } from 'zod';
import type { ManagerCaller } from '../../platform/caller';
import { requestOf } from '../../platform/http/decorators';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { may } from '../rebalances/status';

/** A refusal whose sender could not have seen the list that stands. */
const NOT_ABOUT_THE_LIST: readonly ProblemCode[] = ['not_found', 'not_invited', 'key_too_new', 'rebalance_is_sealed'];

/** The body may be malformed, so any flag that is not plainly off counts. */
const flags = z.object({
  amend: z.unknown().optional(),
  final: z.unknown().optional(),
  flexible: z.unknown().optional(),
});

/**
 * A correction that was refused leaves the list before it standing. The desk is warned of that, and so is the manager.
 * This is an interceptor so that it also hears of a list that was too malformed to reach a service.
 */
@Injectable()
export class RefusedCorrections implements NestInterceptor {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(
      catchError(async (error: unknown) => {
        const ref = correctedIn(context);
        throw ref ? await this.note(requestOf(context).caller as ManagerCaller, ref, error) : error;
      }),
    );
  }

  /** Gives the error to answer with. */
  private async note(manager: ManagerCaller, { id, round }: RoundRef, error: unknown): Promise<unknown> {
    const { code, status, message, faults } = Problem.from(error);
    if (status >= 500 || NOT_ABOUT_THE_LIST.includes(code)) return error;
    return this.transactions.run(manager, async (tx) => {
      const participant = await this.participants.find(id, manager.managerId);
      if (!participant || participant.lastRound === null) return error;
      const rebalance = await this.rebalances.find(manager, id);
      if (!may('changeLists', rebalance) || rebalance.settings.sealed) return error;
      await this.participants.update(id, manager.managerId, { correctionRefused: true });
      tx.record('submission.refused', id, { round });
      const again = rebalance.status === 'open' ? `send this one again in round ${rebalance.round} or later, or ` : '';
      const advice = participant.out
        ? 'If you are brought back, it is with your earlier list.'
        : `Your earlier list still stands. To keep it from trading, ${again}withdraw.`;
      return new Problem(code, `${message} ${advice}`, faults);
    });
  }
}

/** The round that a request was for, if its list was meant as the manager's word. */
function correctedIn(context: ExecutionContext): RoundRef | undefined {
  const request = requestOf(context);
  const isRest = context.getType() === 'http';
  const args = (isRest ? request.params : context.getArgByIndex(1)) as Record<string, unknown>;
  const isFile = isRest ? Buffer.isBuffer(request.body) : 'file' in args;
  const { amend, final, flexible } = flags.safeParse(isRest ? request.body : args.input).data ?? {};
  return isFile || amend || final || flexible ? roundRef.safeParse({ id: args.id, round: args.round }).data : undefined;
}
