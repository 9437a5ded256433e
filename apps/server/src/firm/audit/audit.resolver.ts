import { Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { StaffCaller } from '../../platform/caller';
import { Arguments, numberCursor } from '../../platform/graphql/arguments';
import { batched } from '../../platform/graphql/batch';
import { COST } from '../../platform/graphql/limits';
import { enumType, objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { AuditService } from './audit.service';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

enumType('SortOrder', schemas.auditQuery.shape.order.unwrap().options);
objectType('Actor', schemas.actor);
const AuditEntry = objectType('AuditEntry', schemas.auditEntry);
const AuditPage = pageType('AuditPage', schemas.auditEntry);
const Verification = objectType('Verification', schemas.recordVerification);

const auditQuery = schemas.auditQuery.extend({ cursor: numberCursor });

@Resolver(() => AuditEntry)
export class AuditResolver {
  private readonly dataOf = batched((caller: StaffCaller, sequences) => this.service.dataOf(caller, sequences));

  constructor(private readonly service: AuditService) {}

  @Query(() => AuditPage)
  @Allow('admin', 'auditor')
  audit(@Caller() caller: StaffCaller, @Arguments(auditQuery) query: api.AuditQuery) {
    return this.service.headings(caller, query);
  }

  @ResolveField()
  @Allow('admin', 'auditor')
  data(@Caller() caller: StaffCaller, @Parent() { sequence }: Pick<api.AuditEntry, 'sequence'>) {
    return this.dataOf(caller, String(sequence));
  }

  @Query(() => Verification, {
    complexity: COST.wholeLog,
    description: 'Check the chain, every signal, and the stored orders and fills.',
  })
  @Allow('admin', 'auditor')
  auditVerification(@Caller() caller: StaffCaller) {
    return this.service.verify(caller);
  }
}
