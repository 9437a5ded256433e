import { Notice } from '../../ui/marks';

export const LeftOut = ({ assets }: { assets: readonly { symbol: string; reason: string }[] }) =>
  assets.length > 0 && (
    <Notice tone="warn" title="Left out at the release, and not counted in what is filled:">
      {assets.map(({ symbol, reason }) => `${symbol} (${reason})`).join(', ')}
    </Notice>
  );
