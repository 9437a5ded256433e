import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import type { Upload } from '../../platform/files/upload';
import { Arguments, FileArgument, Input, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { CorporateActionsService } from './corporate-actions.service';
import { PositionsService } from './positions.service';

const Positions = objectType('Positions', schemas.positionsView);
const CorporateAction = objectType('CorporateAction', schemas.corporateAction);
const EnteredCorporateAction = objectType('EnteredCorporateAction', schemas.enteredCorporateAction);
const CorporateActionPage = pageType('CorporateActionPage', schemas.corporateAction);

@Resolver()
export class PositionsResolver {
  constructor(
    private readonly service: PositionsService,
    private readonly actions: CorporateActionsService,
  ) {}

  @Query(() => Positions, {
    complexity: COST.perAsset,
    description: "The firm's or a manager's, at the start of a date.",
  })
  @Allow(...schemas.FIRM_ROLES)
  positions(@Caller() caller: FirmCaller, @Arguments(schemas.positionsQuery) query: api.PositionsQuery) {
    return this.service.get(caller, query);
  }

  @Mutation(() => Positions, {
    complexity: COST.perAsset,
    description: 'All that a manager holds at the start of a date.',
  })
  @Allow('desk', 'admin', 'manager')
  uploadStartingPositions(
    @Caller() caller: FirmCaller,
    @Ref(schemas.startingPositionsRef) ref: api.StartingPositionsRef,
    @FileArgument() file: Upload,
  ) {
    return this.service.putStarting(caller, ref, file);
  }

  @Mutation(() => Positions, { complexity: COST.perAsset })
  @Allow('desk', 'admin', 'manager')
  deleteStartingPositions(
    @Caller() caller: FirmCaller,
    @Ref(schemas.startingPositionsRef) ref: api.StartingPositionsRef,
  ) {
    return this.service.deleteStarting(caller, ref);
  }

  @Query(() => CorporateActionPage, { description: 'Splits and changes of symbol, the last entered first.' })
  @Allow(...schemas.FIRM_ROLES)
  corporateActions(@Caller() caller: FirmCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.actions.list(caller, query);
  }

  @Mutation(() => EnteredCorporateAction)
  @Allow('desk', 'admin')
  enterCorporateAction(
    @Caller() caller: StaffCaller,
    @Input('NewCorporateAction', schemas.newCorporateAction) action: api.NewCorporateAction,
  ) {
    return this.actions.enter(caller, action);
  }

  @Mutation(() => CorporateAction)
  @Allow('desk', 'admin')
  deleteCorporateAction(@Caller() caller: StaffCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.actions.delete(caller, id);
  }
}
