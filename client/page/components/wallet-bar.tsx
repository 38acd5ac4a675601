import type { Wallet } from '../use-wallet.ts';

export function WalletBar({ wallet }: { wallet: Wallet }) {
  const { connection, problem } = wallet;
  return (
    <div class="wallet">
      {connection ? (
        <>
          <span class="quiet" title={connection.account}>
            <code>{`${connection.account.slice(0, 6)}…${connection.account.slice(-4)}`}</code> on
            chain {connection.chainId}
          </span>
          <button type="button" onClick={wallet.disconnect}>
            Disconnect
          </button>
        </>
      ) : (
        <ConnectButtons wallet={wallet} />
      )}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

export function ConnectButtons({ wallet }: { wallet: Wallet }) {
  if (wallet.offers.length === 0) return <span class="quiet">No wallet found in this browser</span>;
  return wallet.offers.map((offer) => (
    <button type="button" key={offer.provider} onClick={() => void wallet.connect(offer)}>
      Connect {offer.name}
    </button>
  ));
}
