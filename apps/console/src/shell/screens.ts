import {
  type Icon,
  IconActivity,
  IconAdjustmentsHorizontal,
  IconBriefcase,
  IconBan,
  IconBuildingBank,
  IconCalendarTime,
  IconChartAreaLine,
  IconInbox,
  IconListDetails,
  IconReport,
  IconScale,
  IconShieldCheck,
  IconTable,
  IconUsers,
  IconWebhook,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Role } from '../generated/graphql';
import { Audit } from '../screens/audit/audit';
import { CostModel } from '../screens/cost-model/cost-model';
import { Firms } from '../screens/firms/firms';
import { Managers } from '../screens/managers/managers';
import { MarketData } from '../screens/market-data/market-data';
import { Lodge } from '../screens/own/lodge';
import { OwnRebalance } from '../screens/own/own-rebalance';
import { OwnSavings } from '../screens/own/own-savings';
import { OwnToday } from '../screens/own/own-today';
import { Positions } from '../screens/positions/positions';
import { Rebalance } from '../screens/rebalance/rebalance';
import { Rebalances } from '../screens/rebalances/rebalances';
import { Reports } from '../screens/reports/reports';
import { Restricted } from '../screens/restricted/restricted';
import { Savings } from '../screens/savings/savings';
import { Schedules } from '../screens/schedules/schedules';
import { Settings } from '../screens/settings/settings';
import { Today } from '../screens/today/today';
import { Webhooks } from '../screens/webhooks/webhooks';

export interface Screen {
  path: string;
  roles: Role[];
  View: ComponentType<{ id: string }>;
  /** Without this it is reached only by links. */
  menu?: [group: string, label: string, Icon];
}

const STAFF: Role[] = ['admin', 'desk', 'auditor'];

// prettier-ignore
export const SCREENS: Screen[] = [
  { path: '/', roles: STAFF, View: Today, menu: ['Trading', 'Today', IconActivity] },
  { path: '/', roles: ['manager'], View: OwnToday, menu: ['Trading', 'Today', IconActivity] },
  { path: '/lodge', roles: ['manager'], View: Lodge, menu: ['Trading', 'Lodge a list', IconInbox] },
  { path: '/rebalances', roles: [...STAFF, 'manager'], View: Rebalances, menu: ['Trading', 'Rebalances', IconListDetails] },
  { path: '/rebalances/:id', roles: STAFF, View: Rebalance },
  { path: '/rebalances/:id', roles: ['manager'], View: OwnRebalance },
  { path: '/savings', roles: STAFF, View: Savings, menu: ['Trading', 'Savings', IconChartAreaLine] },
  { path: '/savings', roles: ['manager'], View: OwnSavings, menu: ['Trading', 'Savings', IconChartAreaLine] },
  { path: '/cost-model', roles: STAFF, View: CostModel, menu: ['Trading', 'Cost model', IconScale] },
  { path: '/market-data', roles: STAFF, View: MarketData, menu: ['Trading', 'Market data', IconTable] },
  { path: '/positions', roles: [...STAFF, 'manager'], View: Positions, menu: ['Books', 'Positions', IconBriefcase] },
  { path: '/reports', roles: STAFF, View: Reports, menu: ['Books', 'Reports', IconReport] },
  { path: '/reports', roles: ['manager'], View: Reports, menu: ['Books', 'Statement', IconReport] },
  { path: '/managers', roles: STAFF, View: Managers, menu: ['Firm', 'Managers and keys', IconUsers] },
  { path: '/settings', roles: STAFF, View: Settings, menu: ['Firm', 'Limits and settings', IconAdjustmentsHorizontal] },
  { path: '/restricted', roles: STAFF, View: Restricted, menu: ['Firm', 'Restricted list', IconBan] },
  { path: '/schedules', roles: [...STAFF, 'manager'], View: Schedules, menu: ['Firm', 'Schedules', IconCalendarTime] },
  { path: '/webhooks', roles: STAFF, View: Webhooks, menu: ['Firm', 'Webhooks', IconWebhook] },
  { path: '/audit', roles: ['admin', 'auditor'], View: Audit, menu: ['Firm', 'Audit', IconShieldCheck] },
  { path: '/', roles: ['operator'], View: Firms, menu: ['Installation', 'Firms', IconBuildingBank] },
];
