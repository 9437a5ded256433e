// The client's bundle holds this library, and the tables' index would add a workbook reader to it.
export { listingOf } from '../../tables/src/symbol-forms';
export { type KnownSymbol, symbolMatcher } from '../../tables/src/symbols';
