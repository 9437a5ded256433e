import type { FileKind } from './columns';

export interface FileTemplate {
  readonly filename: string;
  readonly content: string;
}

const template = (filename: string, ...lines: string[]): FileTemplate => ({
  filename,
  content: `${lines.join('\n')}\n`,
});

/** A good file of each kind, to start from. Together they make up one trading day. */
export const FILE_TEMPLATES: Readonly<Record<FileKind, FileTemplate>> = {
  list: template('trades.csv', 'Symbol,Side,Quantity', 'AAPL,Buy,1000', 'MSFT,Sell,600'),
  market: template(
    'market.csv',
    'Symbol,Price,Spread (bps),Daily volatility (%),Dollar volume,Sector',
    'AAPL,190.25,1,1.6,9500000000,Technology',
    'MSFT,410.50,1.5,1.4,8000000000,Technology',
  ),
  positions: template('positions.csv', 'Symbol,Shares', 'AAPL,-2000', 'MSFT,5000'),
  navs: template('navs.csv', 'Manager,NAV', 'Growth,120000000', 'Value,80000000'),
  fills: template(
    'fills.csv',
    'Execution id,Symbol,Side,Quantity,Price',
    'E-1,AAPL,Buy,1000,190.31',
    'E-2,MSFT,Sell,600,410.42',
  ),
};

/** A manager's other kinds of list. Target weights are sent with the unit `target_weight`. */
export const LIST_TEMPLATES: Readonly<Record<'flexible' | 'targets', FileTemplate>> = {
  flexible: template(
    'flexible.csv',
    'Symbol,Side,Quantity,Must trade,Urgency (bp)',
    'AAPL,Buy,1000,50%,20',
    'MSFT,Sell,600,100%,',
  ),
  targets: template('targets.csv', 'Symbol,Target weight', 'AAPL,2.5%', 'MSFT,0%'),
};
