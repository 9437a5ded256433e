import { Mutation, Query, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { AnyCaller, FirmCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { Allow, Caller } from '../../platform/http/decorators';
import { KeysService } from './keys.service';
import { Identity, IssuedKey, Key, KeyPage } from './keys.types';

@Resolver()
export class KeysResolver {
  constructor(private readonly service: KeysService) {}

  @Query(() => Identity)
  @Allow(...schemas.ROLES)
  me(@Caller() caller: AnyCaller) {
    return this.service.identity(caller);
  }

  @Query(() => KeyPage)
  @Allow('admin', 'auditor')
  keys(@Caller() caller: FirmCaller, @Arguments(schemas.pageQuery) query: api.PageQuery) {
    return this.service.list(caller, query);
  }

  @Mutation(() => IssuedKey)
  @Allow('admin')
  createKey(@Caller() admin: FirmCaller, @Input('NewKey', schemas.newKey) key: api.NewKey) {
    return this.service.create(admin, key);
  }

  @Mutation(() => IssuedKey, { description: 'Revoke a key and issue its replacement.' })
  @Allow('admin')
  rotateKey(@Caller() admin: FirmCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.rotate(admin, id);
  }

  @Mutation(() => IssuedKey, { description: 'Replace your own key with one that nobody else has seen.' })
  @Allow(...schemas.FIRM_ROLES)
  rotateOwnKey(@Caller() caller: FirmCaller) {
    return this.service.rotate(caller, caller.keyId);
  }

  @Mutation(() => Key)
  @Allow('admin')
  revokeKey(@Caller() admin: FirmCaller, @Ref(schemas.idRef) { id }: api.IdRef) {
    return this.service.revoke(admin, id);
  }
}
