import type { RightsList } from '../../src/index.ts';
import { formatNumber } from '../../src/text/format.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import type { Wallet } from '../use-wallet.ts';
import { ConnectButtons, WalletProblem } from './wallet-bar.tsx';

interface Props {
  list: RightsList;
  wallet: Wallet;
  onReview: () => void;
}

export function SelectionBar({ size, ...props }: Props & { size: number }) {
  return (
    <div class="bar" {...KEEPS_FOCUS}>
      <strong>{formatNumber(size)} selected</strong>
      <NextMove {...props} />
      <WalletProblem wallet={props.wallet} place="bar" />
    </div>
  );
}

function NextMove({ list, wallet, onReview }: Props) {
  const { connection } = wallet;
  if (!connection) return <ConnectButtons wallet={wallet} place="bar" />;
  if (connection.account !== list.account)
    return <span>Only this account can revoke them. Choose it in your wallet.</span>;
  if (connection.chainId !== list.chainId) {
    return (
      <button type="button" onClick={() => void wallet.switchTo(list.chainId, 'bar')}>
        Switch network to revoke
      </button>
    );
  }
  return (
    <button type="button" class="primary" onClick={onReview}>
      Review and revoke
    </button>
  );
}
