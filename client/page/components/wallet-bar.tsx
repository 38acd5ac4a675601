import { formatChain } from '../../src/text/chains.ts';
import { KEEPS_FOCUS } from '../use-kept-focus.ts';
import type { Place, Wallet } from '../use-wallet.ts';

interface Props {
  wallet: Wallet;
  place: Place;
}

export function WalletBar({ wallet }: { wallet: Wallet }) {
  const { connection } = wallet;
  return (
    <div class="wallet" {...KEEPS_FOCUS}>
      {connection ? (
        <>
          <span class="quiet" title={connection.account}>
            <code>{`${connection.account.slice(0, 6)}…${connection.account.slice(-4)}`}</code> on{' '}
            {formatChain(connection.chainId)}
          </span>
          <button type="button" onClick={wallet.disconnect}>
            Disconnect
          </button>
        </>
      ) : (
        <ConnectButtons wallet={wallet} place="header" />
      )}
      <WalletProblem wallet={wallet} place="header" />
    </div>
  );
}

export function ConnectButtons({ wallet, place }: Props) {
  if (wallet.offers.length === 0) return <span class="quiet">No wallet found in this browser</span>;
  return wallet.offers.map((offer) => (
    <button type="button" key={offer.provider} onClick={() => void wallet.connect(offer, place)}>
      Connect {offer.name}
    </button>
  ));
}

export function WalletProblem({ wallet: { problem }, place }: Props) {
  if (problem?.place !== place) return null;
  return (
    <p class="problem wallet-problem" role="alert">
      {problem.text}
    </p>
  );
}
