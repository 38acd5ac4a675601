import { useEffect, useState } from 'preact/hooks';
import { getAddress, numberToHex, type Address, type EIP1193Provider } from 'viem';
import { toQuantity } from '../src/chain/replies.ts';
import { causes } from '../src/errors/causes.ts';
import { explainError } from '../src/index.ts';
import { formatChain } from '../src/text/chains.ts';
import { plainText } from '../src/text/plain.ts';

export interface Offer {
  name: string;
  provider: EIP1193Provider;
}

export interface Connection extends Offer {
  account: Address;
  chainId: number;
}

/** Where a button was pressed, so that its failure is told beside it. */
export type Place = 'header' | 'notice' | 'bar' | 'dialog';

export type Wallet = ReturnType<typeof useWallet>;

/** EIP-3326's code for a chain that the wallet has not been given. */
const UNKNOWN_CHAIN = 4902;

/** The browser's wallets, and the one that is connected. */
export function useWallet() {
  const offers = useOffers();
  const [connection, setConnection] = useState<Connection>();
  const [problem, setProblem] = useState<{ text: string; place: Place }>();
  const provider = connection?.provider;

  useEffect(() => {
    const onAccounts = ([account]: string[]) =>
      setConnection((it) => (it && account ? { ...it, account: getAddress(account) } : undefined));
    const onChain = (id: unknown) => setConnection((it) => it && { ...it, chainId: toChainId(id) });
    // Some older wallets have no events.
    provider?.on?.('accountsChanged', onAccounts);
    provider?.on?.('chainChanged', onChain);
    return () => {
      provider?.removeListener?.('accountsChanged', onAccounts);
      provider?.removeListener?.('chainChanged', onChain);
    };
  }, [provider]);

  async function connect(offer: Offer, place: Place) {
    setProblem(undefined);
    try {
      const [account] = await offer.provider.request({ method: 'eth_requestAccounts' });
      if (!account) throw new Error('The wallet shared no account.');
      const chainId = toChainId(await offer.provider.request({ method: 'eth_chainId' }));
      setConnection({ ...offer, account: getAddress(account), chainId });
    } catch (error) {
      setProblem({ text: explainError(error), place });
    }
  }

  async function switchTo(chainId: number, place: Place) {
    if (!connection) return;
    try {
      const params: [{ chainId: string }] = [{ chainId: numberToHex(chainId) }];
      await connection.provider.request({ method: 'wallet_switchEthereumChain', params });
      await connect(connection, place);
    } catch (error) {
      // The page does not add the chain, since its node's URL may have come from a stranger's link.
      const isUnknown = causes(error).some((cause) => cause.code === UNKNOWN_CHAIN);
      const text = isUnknown
        ? `Add ${formatChain(chainId)} to your wallet first.`
        : explainError(error);
      setProblem({ text, place });
    }
  }

  return {
    offers,
    connection,
    problem,
    connect,
    switchTo,
    disconnect: () => setConnection(undefined),
  };
}

function toChainId(id: unknown): number {
  return Number(toQuantity(id) ?? 0);
}

/** Those that announce themselves (EIP-6963), and the one at `window.ethereum` if it is another. */
function useOffers(): Offer[] {
  const [announced, setAnnounced] = useState<Offer[]>([]);
  useEffect(() => {
    const onAnnounce = (event: Event) => {
      const { info, provider } = (
        event as CustomEvent<{ info: { name: string }; provider: EIP1193Provider }>
      ).detail;
      const offer = { name: plainText(info.name, 24), provider };
      setAnnounced((all) => (all.some((it) => it.provider === provider) ? all : [...all, offer]));
    };
    // A phone's wallet may set `window.ethereum` only after the page has loaded.
    const onInjected = () => setAnnounced((all) => [...all]);
    addEventListener('ethereum#initialized', onInjected);
    addEventListener('eip6963:announceProvider', onAnnounce);
    dispatchEvent(new Event('eip6963:requestProvider'));
    return () => {
      removeEventListener('ethereum#initialized', onInjected);
      removeEventListener('eip6963:announceProvider', onAnnounce);
    };
  }, []);
  const { ethereum } = window as { ethereum?: EIP1193Provider };
  if (!ethereum || announced.some((it) => it.provider === ethereum)) return announced;
  return [
    ...announced,
    { name: announced.length > 0 ? 'other wallet' : 'wallet', provider: ethereum },
  ];
}
