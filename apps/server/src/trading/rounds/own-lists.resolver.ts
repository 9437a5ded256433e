import { UseInterceptors } from '@nestjs/common';
import { Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { ManagerCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { Arguments, FileArgument, Input, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { NO_WAIT } from '../../platform/transactions/long-poll';
import { Rebalance } from '../rebalances/rebalances.types';
import { RefusedCorrections } from './refused-corrections';
import { ResultsService } from './results.service';
import { SignalsService } from './signals.service';
import { SubmissionsService } from './submissions.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

objectType('Adjustment', schemas.adjustment);
const Signal = objectType('Signal', schemas.signalView);
const Submission = objectType('Submission', schemas.submissionView);
const ManagerResult = objectType('ManagerResult', schemas.managerResult);

const whichRound = schemas.roundRef.pick({ round: true });

const own = { nullable: true, complexity: COST.perAsset };

/** What a manager, and nobody else, sees of its part in a rebalance. */
@Resolver(() => Rebalance)
export class OwnListsResolver {
  constructor(
    private readonly signals: SignalsService,
    private readonly submissions: SubmissionsService,
    private readonly results: ResultsService,
  ) {}

  @ResolveField(() => Signal, { ...own, description: 'Null until that round opens.' })
  @Allow('manager')
  ownSignal(
    @Caller() manager: ManagerCaller,
    @Parent() { id }: api.IdRef,
    @Arguments(whichRound) { round }: api.RoundRef,
  ) {
    return this.signals.get(manager, { id, round }, NO_WAIT);
  }

  @ResolveField(() => Submission, own)
  @Allow('manager')
  ownSubmission(
    @Caller() manager: ManagerCaller,
    @Parent() { id }: api.IdRef,
    @Arguments(whichRound) { round }: api.RoundRef,
  ) {
    return this.submissions.get(manager, { id, round });
  }

  @ResolveField(() => ManagerResult, { ...own, description: 'Null while it is open.' })
  @Allow('manager')
  ownResult(@Caller() manager: ManagerCaller, @Parent() { id }: api.IdRef) {
    return this.results.get(manager, id, NO_WAIT);
  }

  @Mutation(() => Submission)
  @Allow('manager')
  @UseInterceptors(RefusedCorrections)
  submit(
    @Caller() manager: ManagerCaller,
    @Ref(schemas.roundRef) ref: api.RoundRef,
    @Input('SubmissionInput', schemas.submission) submission: api.Submission,
  ) {
    return this.submissions.put(manager, ref, submission);
  }

  @Mutation(() => Submission, {
    complexity: COST.perAsset,
    description: 'How a list would be read. It submits nothing.',
  })
  @Allow('manager')
  previewList(
    @Caller() manager: ManagerCaller,
    @Ref(schemas.roundRef) ref: api.RoundRef,
    @Input('SubmissionInput', schemas.submission) submission: api.Submission,
  ) {
    return this.submissions.preview(manager, ref, submission);
  }

  @Mutation(() => Submission, { complexity: COST.perAsset })
  @Allow('manager')
  @UseInterceptors(RefusedCorrections)
  submitFile(
    @Caller() manager: ManagerCaller,
    @Ref(schemas.roundRef) ref: api.RoundRef,
    @FileArgument() { bytes, options }: Upload,
    @Arguments(schemas.listFlags) flags: api.ListFlags,
  ) {
    return this.submissions.put(manager, ref, new Upload(bytes, { ...options, ...flags }));
  }

  @Mutation(() => Submission, {
    complexity: COST.perAsset,
    description: 'How a file would be read. It submits nothing.',
  })
  @Allow('manager')
  previewFile(
    @Caller() manager: ManagerCaller,
    @Ref(schemas.roundRef) ref: api.RoundRef,
    @FileArgument() { bytes, options }: Upload,
    @Arguments(schemas.listFlags) flags: api.ListFlags,
  ) {
    return this.submissions.preview(manager, ref, new Upload(bytes, { ...options, ...flags }));
  }
}
