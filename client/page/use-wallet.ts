import { useEffect, useState } from 'preact/hooks';
import { getAddress, numberToHex, type Address, type EIP1193Provider } from 'viem';
import { causes } from '../src/errors/causes.ts';
import { explainError } from '../src/index.ts';
import { plainText } from '../src/text/plain.ts';

export interface Offer {
  name: string;
  provider: EIP1193Provider;
}

export interface Connection extends Offer {
  account: Address;
  chainId: number;
}

export type Wallet = ReturnType<typeof useWallet>;

/** EIP-3326's code for a chain that the wallet has not been given. */
const UNKNOWN_CHAIN = 4902;

/** The browser's wallets, and the one that is connected. */
export function useWallet() {
  const offers = useOffers();
  const [connection, setConnection] = useState<Connection>();
  const [problem, setProblem] = useState<string>();
  const provider = connection?.provider;

  useEffect(() => {
    const onAccounts = ([account]: string[]) =>
      setConnection((it) => (it && account ? { ...it, account: getAddress(account) } : undefined));
    const onChain = (id: string) => setConnection((it) => it && { ...it, chainId: Number(id) });
    // Some older wallets have no events.
    provider?.on?.('accountsChanged', onAccounts);
    provider?.on?.('chainChanged', onChain);
    return () => {
      provider?.removeListener?.('accountsChanged', onAccounts);
      provider?.removeListener?.('chainChanged', onChain);
    };
  }, [provider]);

  async function connect(offer: Offer) {
    setProblem(undefined);
    try {
      const [account] = await offer.provider.request({ method: 'eth_requestAccounts' });
      if (!account) throw new Error('The wallet shared no account.');
      const chainId = Number(await offer.provider.request({ method: 'eth_chainId' }));
      setConnection({ ...offer, account: getAddress(account), chainId });
    } catch (error) {
      setProblem(explainError(error));
    }
  }

  async function switchTo(chainId: number) {
    if (!connection) return;
    try {
      const params: [{ chainId: string }] = [{ chainId: numberToHex(chainId) }];
      await connection.provider.request({ method: 'wallet_switchEthereumChain', params });
      await connect(connection);
    } catch (error) {
      // The page does not add the chain, since its node's URL may have come from a stranger's link.
      const isUnknown = causes(error).some((cause) => cause.code === UNKNOWN_CHAIN);
      setProblem(isUnknown ? `Add chain ${chainId} to your wallet first.` : explainError(error));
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

/** Those that announce themselves (EIP-6963), or else the one at `window.ethereum`. */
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
    addEventListener('eip6963:announceProvider', onAnnounce);
    dispatchEvent(new Event('eip6963:requestProvider'));
    return () => removeEventListener('eip6963:announceProvider', onAnnounce);
  }, []);
  const { ethereum } = window as { ethereum?: EIP1193Provider };
  return announced.length === 0 && ethereum ? [{ name: 'wallet', provider: ethereum }] : announced;
}
