export { MAX_FAULTS, TableError, type TableFault } from './errors';
export { SERIES_LIMITS, UPLOAD_LIMITS, type ReadOptions, type TableLimits } from './options';
export { readHistory, type History } from './series/history';
export { readPanel, type Panel } from './series/panel';
export { readRates, type Rates } from './series/rates';
export { readSectors } from './series/sectors';
export { writeCsv, type CsvValue } from './write';
