import { Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { StaffCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { Arguments, FileArgument, Input, numberCursor, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { enumType, objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { Rebalance } from '../rebalances/rebalances.types';
import { FillsService } from './fills.service';
import { ReleaseService } from './release.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

objectType('Order', schemas.orderView);
objectType('StatementLine', schemas.statementLine);
enumType('CheckCode', schemas.checkCode.options);
objectType('Check', schemas.check);
objectType('PreviewOrder', schemas.previewOrder);
const ReleasePreview = objectType('ReleasePreview', schemas.releasePreview);

objectType('Execution', schemas.executionView);
const ExecutionPage = pageType('ExecutionPage', schemas.executionView);
const Release = objectType('Release', schemas.releaseView);
const FillReceipt = objectType('FillReceipt', schemas.fillReceipt);

const batchInput = Input('FillBatch', schemas.fillBatch);
const fillFlags = schemas.fillBatch.omit({ fills: true });
type FillFlags = Omit<api.FillBatch, 'fills'>;

export const onceReleased = {
  nullable: true,
  complexity: COST.perAsset,
  description: 'Null until orders are released.',
};

@Resolver(() => Rebalance)
export class OrdersResolver {
  constructor(
    private readonly releases: ReleaseService,
    private readonly fills: FillsService,
  ) {}

  @ResolveField('release', () => Release, onceReleased)
  @Allow('desk', 'admin', 'auditor')
  released(@Caller() caller: StaffCaller, @Parent() { id, releasedAt }: api.RebalanceView) {
    return releasedAt && this.releases.get(caller, id);
  }

  @Query(() => ReleasePreview, {
    complexity: COST.perAsset,
    description: 'What a release would send. It changes nothing.',
  })
  @Allow('desk', 'admin')
  releasePreview(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.previewRequest) request: api.PreviewRequest,
  ) {
    return this.releases.preview(caller, id, request);
  }

  @Mutation(() => Release, { complexity: COST.perAsset, description: 'Turn a completed rebalance into orders, once.' })
  @Allow('desk', 'admin')
  release(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Input('ReleaseRequest', schemas.releaseRequest.unwrap()) request: api.ReleaseRequest,
  ) {
    return this.releases.release(caller, id, request);
  }

  @Mutation(() => FillReceipt, { complexity: COST.perAsset })
  @Allow('desk', 'admin')
  reportFills(@Caller() caller: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef, @batchInput batch: api.FillBatch) {
    return this.fills.report(caller, id, batch);
  }

  @Mutation(() => FillReceipt, {
    complexity: COST.perAsset,
    description: 'The receipt that a batch would get. It books nothing.',
  })
  @Allow('desk', 'admin')
  previewFills(@Caller() caller: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef, @batchInput batch: api.FillBatch) {
    return this.fills.preview(caller, id, batch);
  }

  @Mutation(() => FillReceipt, { complexity: COST.perAsset, description: 'From CSV, xlsx or FIX.' })
  @Allow('desk', 'admin')
  reportFillsFile(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @FileArgument() { bytes, options }: Upload,
    @Arguments(fillFlags) flags: FillFlags,
  ) {
    return this.fills.report(caller, id, new Upload(bytes, { ...options, ...flags }));
  }

  @Mutation(() => FillReceipt, {
    complexity: COST.perAsset,
    description: 'The receipt that a file would get. It books nothing.',
  })
  @Allow('desk', 'admin')
  previewFillsFile(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @FileArgument() { bytes, options }: Upload,
    @Arguments(fillFlags) flags: FillFlags,
  ) {
    return this.fills.preview(caller, id, new Upload(bytes, { ...options, ...flags }));
  }

  @Query(() => ExecutionPage, { description: "A rebalance's fills, corrections and cancels, in the order of booking." })
  @Allow('desk', 'admin', 'auditor')
  executions(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.executionQuery.extend({ cursor: numberCursor })) query: api.ExecutionQuery,
  ) {
    return this.fills.list(caller, id, query);
  }
}
