import { Body, Controller, Delete, Param, Put } from '@nestjs/common';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { AdmissionService } from './admission.service';
import { ParticipationService } from './participation.service';

import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';

@Controller('v1/rebalances/:id')
export class ParticipationController {
  constructor(
    private readonly participation: ParticipationService,
    private readonly admissions: AdmissionService,
  ) {}

  @Delete('list')
  @Allow('manager')
  @Answers(200, schemas.participant, 'Withdraw your list, at any time before the release')
  withdraw(@Caller() manager: ManagerCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.participation.withdraw(manager, id);
  }

  @Put('list')
  @Allow('manager')
  @Answers(200, schemas.participant, 'Take back a withdrawal, or say which of your lists stands')
  decide(
    @Caller() manager: ManagerCaller,
    @Param({ schema: schemas.idRef }) { id }: api.IdRef,
    @Body({ schema: schemas.listDecision }) decision: api.ListDecision,
  ) {
    return this.participation.decide(manager, id, decision);
  }

  @Delete('managers/:managerId')
  @Allow('desk', 'admin')
  @Answers(200, schemas.participant, 'Leave a manager out, at any time before the release')
  leaveOut(@Caller() caller: StaffCaller, @Param({ schema: schemas.participantRef }) ref: api.ParticipantRef) {
    return this.participation.leaveOut(caller, ref);
  }

  @Put('managers/:managerId')
  @Allow('desk', 'admin')
  @Answers(
    200,
    schemas.participant,
    'Admit a manager to the opening, bring back one that was left out, or say which of its lists stands',
  )
  admit(
    @Caller() caller: StaffCaller,
    @Param({ schema: schemas.participantRef }) ref: api.ParticipantRef,
    @Body({ schema: schemas.admission }) admission: api.Admission,
  ) {
    return this.admissions.admit(caller, ref, admission);
  }
}
