import * as schemas from '@netround/contract';
import { LIMIT_NAMES, LIMIT_RULES } from '@netround/protocol';
import '../../firm/firms/defaults.types';
import { enumType, objectType, pageType } from '../../platform/graphql/types';

enumType('RebalanceStatus', schemas.REBALANCE_STATUSES);
enumType('Stage', schemas.STAGES);
enumType('OutReason', schemas.outReason.options);
enumType('LikelySlip', schemas.LIKELY_SLIPS);
enumType('LimitRule', LIMIT_RULES);
enumType('LimitName', LIMIT_NAMES);
objectType('LimitUse', schemas.breach);
objectType('LeftOutAsset', schemas.leftOutAsset);
export const ParticipantType = objectType('Participant', schemas.participant);
objectType('UntradableAsset', schemas.untradableAsset);

/** A row of a list. What takes a query of its own is a field of `Rebalance`, which is read one at a time. */
export const RebalanceSummary = objectType('RebalanceSummary', schemas.rebalanceView);
export const RebalancePage = pageType('RebalancePage', schemas.rebalanceView);
export const Rebalance = objectType('Rebalance', schemas.rebalanceDetail);
export const OpenedRebalance = objectType('OpenedRebalance', schemas.openedRebalance);
