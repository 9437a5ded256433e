import { Mutation, Resolver } from '@nestjs/graphql';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Arguments, Ref } from '../../platform/graphql/arguments';
import { enumType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { ParticipantType } from '../rebalances/rebalances.types';
import { AdmissionService } from './admission.service';
import { ParticipationService } from './participation.service';

import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

enumType('ListThatStands', schemas.listDecision.unwrap().shape.stands.unwrap().options);

@Resolver()
export class ParticipationResolver {
  constructor(
    private readonly participation: ParticipationService,
    private readonly admissions: AdmissionService,
  ) {}

  @Mutation(() => ParticipantType, { description: 'At any time before the release.' })
  @Allow('manager')
  withdrawList(@Caller() manager: ManagerCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.participation.withdraw(manager, id);
  }

  @Mutation(() => ParticipantType, { description: 'Take back a withdrawal, or say which of your lists stands.' })
  @Allow('manager')
  decideList(
    @Caller() manager: ManagerCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(schemas.listDecision.unwrap()) decision: api.ListDecision,
  ) {
    return this.participation.decide(manager, id, decision);
  }

  @Mutation(() => ParticipantType, { description: 'At any time before the release.' })
  @Allow('desk', 'admin')
  leaveOutManager(@Caller() caller: StaffCaller, @Ref(schemas.participantRef) ref: api.ParticipantRef) {
    return this.participation.leaveOut(caller, ref);
  }

  @Mutation(() => ParticipantType, {
    description: 'Admit a manager to the opening, bring back one that was left out, or say which of its lists stands.',
  })
  @Allow('desk', 'admin')
  admitManager(
    @Caller() caller: StaffCaller,
    @Ref(schemas.participantRef) ref: api.ParticipantRef,
    @Arguments(schemas.admission.unwrap()) admission: api.Admission,
  ) {
    return this.admissions.admit(caller, ref, admission);
  }
}
