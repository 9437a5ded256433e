import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SERVER = fileURLToPath(new URL('../apps/server/src', import.meta.url));

/** A folder of the server may import only those above it here. */
const ORDER = [
  'platform',
  'operating/quotas',
  'firm/keys',
  'firm/firms',
  'firm/managers',
  'firm/sessions',
  'trading/mappings',
  'trading/days',
  'trading/rebalances',
  'trading/rounds',
  'trading/lists',
  'trading/orders',
  'trading/books',
  'trading/schedules',
  'trading/restrictions',
  'trading/cost-model',
  'trading/sealed',
  'firm/audit',
  'firm/notifications',
  'operating/retention',
  'operating/failed-jobs',
  'operating/metrics',
  'operating/backup',
];

const unplaced = ['firm', 'trading', 'operating']
  .flatMap((group) => readdirSync(`${SERVER}/${group}`).map((name) => `${group}/${name}`))
  .filter((folder) => !ORDER.includes(folder) && !folder.includes('/.'));
if (unplaced.length > 0) throw new Error(`Give ${unplaced.join(', ')} a place in scripts/feature-order.js.`);

/** The options of ESLint's import-x/no-restricted-paths. */
export const featureOrder = {
  basePath: SERVER,
  zones: [
    ...ORDER.slice(0, -1).map((target, i) => ({
      target,
      from: ORDER.slice(i + 1),
      message: `${target} may import only the folders before it in scripts/feature-order.js.`,
    })),
    {
      target: [...ORDER.slice(ORDER.indexOf('trading/sealed') + 1), 'server.ts', 'index.ts'],
      from: 'trading/sealed',
      message: 'Sealing implements interfaces that other features own. Only the app module imports it.',
    },
  ],
};
