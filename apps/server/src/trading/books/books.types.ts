import * as schemas from '@netround/contract';
import { enumType, objectType } from '../../platform/graphql/types';

// The types that several resolvers share, named before any of them is made.

enumType('TradeSide', schemas.tradeSide.options);
enumType('PriceBasis', schemas.priceBasis.options);
objectType('BookedMoney', schemas.bookedMoney);
objectType('BookingVersion', schemas.bookingVersion);
