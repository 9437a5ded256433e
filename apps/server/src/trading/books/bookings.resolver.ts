import { Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Arguments, Input, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { objectType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { onceReleased } from '../orders/orders.resolver';
import { Rebalance } from '../rebalances/rebalances.types';
import { BookingService } from './booking.service';
import './books.types';
import { RemaindersService } from './remainders.service';

const Booking = objectType('Booking', schemas.bookingView);
const Remainder = objectType('Remainder', schemas.remainder);
const request = schemas.bookingRequest.unwrap();

@Resolver(() => Rebalance)
export class BookingsResolver {
  constructor(
    private readonly service: BookingService,
    private readonly remainders: RemaindersService,
  ) {}

  @Mutation(() => Booking, { complexity: COST.perAsset, description: 'Make the allocations final.' })
  @Allow('desk', 'admin')
  book(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Input('BookingRequest', request) input: api.BookingRequest,
  ) {
    return this.service.book(caller, id, input);
  }

  @Query(() => Booking, { complexity: COST.perAsset, description: 'What booking would answer. It changes nothing.' })
  @Allow('desk', 'admin')
  bookingPreview(
    @Caller() caller: StaffCaller,
    @Ref(schemas.idRef) { id }: api.IdRef,
    @Arguments(request) input: api.BookingRequest,
  ) {
    return this.service.preview(caller, id, input);
  }

  @ResolveField(() => [Booking], { complexity: COST.perAsset, description: 'Every version, oldest first.' })
  @Allow('desk', 'admin', 'auditor')
  async bookings(@Caller() caller: StaffCaller, @Parent() { id }: api.IdRef) {
    return (await this.service.history(caller, id)).versions;
  }

  @ResolveField(() => Remainder, onceReleased)
  @Allow('manager')
  ownRemainder(
    @Caller() manager: ManagerCaller,
    @Parent() { id, releasedAt }: api.RebalanceView,
    @Arguments(schemas.remainderQuery) query: api.RemainderQuery,
  ) {
    return releasedAt && this.remainders.get(manager, id, query);
  }
}
