import { firmDefaults } from '@netround/contract';
import { SETTLE_RULES, SIGNALS } from '@netround/protocol';
import { enumType, inputType, objectType } from '../../platform/graphql/types';

enumType('SettleRule', SETTLE_RULES);
enumType('SignalKind', SIGNALS);
objectType('FirmDefaults', firmDefaults);
inputType('FirmDefaultsInput', firmDefaults);
