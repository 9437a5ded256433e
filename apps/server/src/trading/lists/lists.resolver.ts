import { Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { z } from 'zod';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { ManagerCaller } from '../../platform/caller';
import { Upload } from '../../platform/files/upload';
import { Arguments, FileArgument, Input } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { Rebalance } from '../rebalances/rebalances.types';
import { BriefingService } from './briefing.service';
import { LodgingService } from './lodging.service';

const LodgedList = objectType('LodgedList', schemas.lodgedList);
const LastList = objectType('LastList', schemas.lastList);
const Terms = objectType('Terms', schemas.terms);

const where = schemas.dayRef.extend({ preview: z.boolean().optional().describe('Only show how it would be read.') });
const whereAndHow = where.extend(schemas.listFlags.omit({ amend: true }).shape);
const own = { complexity: COST.perAsset };

@Resolver(() => Rebalance)
export class ListsResolver {
  constructor(
    private readonly lodging: LodgingService,
    private readonly briefing: BriefingService,
  ) {}

  @Query(() => LodgedList, { ...own, nullable: true, description: 'Null if you have lodged none for that date.' })
  @Allow('manager')
  ownLodgedList(@Caller() manager: ManagerCaller, @Arguments(schemas.dayRef) { tradeDate }: api.DayRef) {
    return this.lodging.get(manager, tradeDate);
  }

  @Query(() => LastList, own)
  @Allow('manager')
  ownLastList(@Caller() manager: ManagerCaller, @Arguments(schemas.lastListQuery) query: api.LastListQuery) {
    return this.briefing.lastList(manager, query);
  }

  @ResolveField(() => Terms, { ...own, nullable: true })
  @Allow('manager')
  ownTerms(@Caller() manager: ManagerCaller, @Parent() { id }: api.IdRef) {
    return this.briefing.terms(manager, id);
  }

  @Mutation(() => LodgedList, own)
  @Allow('manager')
  lodgeList(
    @Caller() manager: ManagerCaller,
    @Arguments(where) { tradeDate, preview }: z.output<typeof where>,
    @Input('LodgingInput', schemas.lodging) list: api.Submission,
  ) {
    return this.lodging.put(manager, tradeDate, list, preview);
  }

  @Mutation(() => LodgedList, own)
  @Allow('manager')
  lodgeFile(
    @Caller() manager: ManagerCaller,
    @Arguments(whereAndHow) { tradeDate, preview, ...flags }: z.output<typeof whereAndHow>,
    @FileArgument() { bytes, options }: Upload,
  ) {
    return this.lodging.put(manager, tradeDate, new Upload(bytes, { ...options, ...flags }), preview);
  }

  @Mutation(() => Boolean)
  @Allow('manager')
  async unlodgeList(@Caller() manager: ManagerCaller, @Arguments(schemas.dayRef) { tradeDate }: api.DayRef) {
    await this.lodging.delete(manager, tradeDate);
    return true;
  }
}
