import { Mutation, Query, Resolver } from '@nestjs/graphql';
import { z } from 'zod';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import type { StaffCaller } from '../../platform/caller';
import type { Upload } from '../../platform/files/upload';
import { Arguments, FileArgument, Ref } from '../../platform/graphql/arguments';
import { COST } from '../../platform/graphql/limits';
import { enumType, objectType, pageType } from '../../platform/graphql/types';
import { Allow, Caller } from '../../platform/http/decorators';
import { MarketDataService } from './market-data.service';

objectType('Asset', schemas.asset);
objectType('MarketDay', schemas.marketDay);
const MarketDayPage = pageType('MarketDayPage', schemas.marketDay);
const MarketData = objectType('MarketData', schemas.marketDataView);

const filePart = z.object({
  part: schemas.marketDataUpload.keyof().default('assets').describe('What the file holds. Default `assets`.'),
});
enumType('MarketDataPart', filePart.shape.part.unwrap().options);

@Resolver()
export class MarketDataResolver {
  constructor(private readonly service: MarketDataService) {}

  @Query(() => MarketDayPage, { description: 'The dates with uploads, latest first.' })
  @Allow('admin', 'desk', 'auditor')
  marketDays(@Caller() caller: StaffCaller, @Arguments(schemas.dayQuery) query: api.DayQuery) {
    return this.service.list(caller, query);
  }

  @Query(() => MarketData, { complexity: COST.perAsset })
  @Allow('admin', 'desk', 'auditor')
  marketData(@Caller() caller: StaffCaller, @Ref(schemas.dayRef) { tradeDate }: api.DayRef) {
    return this.service.get(caller, tradeDate);
  }

  @Mutation(() => MarketData, { complexity: COST.perAsset })
  @Allow('admin', 'desk')
  uploadMarketData(
    @Caller() caller: StaffCaller,
    @Ref(schemas.dayRef) { tradeDate }: api.DayRef,
    @Arguments(filePart) { part }: z.output<typeof filePart>,
    @FileArgument() file: Upload,
  ) {
    return this.service.put(caller, tradeDate, file, part);
  }
}
