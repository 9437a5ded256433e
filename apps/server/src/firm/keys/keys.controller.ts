import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { AnyCaller, FirmCaller } from '../../platform/caller';
import { Allow, Answers, Caller } from '../../platform/http/decorators';
import { KeysService } from './keys.service';

@Controller('v1')
export class KeysController {
  constructor(private readonly keys: KeysService) {}

  @Get('me')
  @Allow(...schemas.ROLES)
  @Answers(200, schemas.identity, 'Who holds this key')
  me(@Caller() caller: AnyCaller) {
    return this.keys.identity(caller);
  }

  @Post('me/rotate')
  @Allow(...schemas.FIRM_ROLES)
  @Answers(201, schemas.issuedKey, 'Replace your own key with one that nobody else has seen')
  rotateOwn(@Caller() caller: FirmCaller) {
    return this.keys.rotate(caller, caller.keyId);
  }

  @Post('keys')
  @Allow('admin')
  @Answers(201, schemas.issuedKey, 'Issue a key')
  create(@Caller() admin: FirmCaller, @Body({ schema: schemas.newKey }) key: api.NewKey) {
    return this.keys.create(admin, key);
  }

  @Get('keys')
  @Allow('admin', 'auditor')
  @Answers(200, schemas.page(schemas.keyView), "List the firm's keys")
  list(@Caller() caller: FirmCaller, @Query({ schema: schemas.pageQuery }) query: api.PageQuery) {
    return this.keys.list(caller, query);
  }

  @Get('keys/:id')
  @Allow('admin', 'auditor')
  @Answers(200, schemas.keyView, 'Read a key, without its secret')
  get(@Caller() caller: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.keys.get(caller, id);
  }

  @Post('keys/:id/rotate')
  @Allow('admin')
  @Answers(201, schemas.issuedKey, 'Revoke a key and issue its replacement')
  rotate(@Caller() admin: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.keys.rotate(admin, id);
  }

  @Delete('keys/:id')
  @Allow('admin')
  @Answers(200, schemas.keyView, 'Revoke a key')
  revoke(@Caller() admin: FirmCaller, @Param({ schema: schemas.idRef }) { id }: api.IdRef) {
    return this.keys.revoke(admin, id);
  }
}
