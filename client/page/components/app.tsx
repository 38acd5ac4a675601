import { useEffect, useState } from 'preact/hooks';
import type { Announcement, RightsList } from '../../src/index.ts';
import { linkTo, pageWith } from '../link.ts';
import { KEEPS_FOCUS, useKeptFocus } from '../use-kept-focus.ts';
import { useList } from '../use-list.ts';
import type { Selection } from '../use-revocation.ts';
import { useSearch } from '../use-search.ts';
import { useWallet } from '../use-wallet.ts';
import { CancelDialog } from './cancel-dialog.tsx';
import { Results } from './results.tsx';
import { RevokeDialog } from './revoke-dialog.tsx';
import { SearchForm } from './search-form.tsx';
import { Failure, Loading, NoNode } from './states.tsx';
import { WalletBar } from './wallet-bar.tsx';

export function App() {
  const search = useSearch();
  const wallet = useWallet();
  const listing = useList(search.query, wallet.connection);
  const early = listing.state === 'loading' ? listing.found?.list : undefined;
  const list = listing.state === 'ready' ? listing.list : early;
  const [review, setReview] = useState<{ list: RightsList; selection: Selection }>();
  const [cancelling, setCancelling] = useState<{ list: RightsList; announcement: Announcement }>();
  useKeptFocus();

  // Whoever opens the link then reads the same chain, or is told that it is another.
  const { query } = search;
  const chainId = list?.chainId;
  useEffect(() => {
    if (!query || query.chainId !== undefined || chainId === undefined) return;
    history.replaceState(null, '', pageWith(linkTo({ ...query, chainId })));
  }, [query, chainId]);

  return (
    <>
      <header>
        <div>
          <h1>Who may act for you?</h1>
          <p class="quiet">See all that an account has granted, and take it back.</p>
        </div>
        <WalletBar wallet={wallet} />
      </header>
      <main>
        <SearchForm search={search} connection={wallet.connection} />
        <div class="results" {...KEEPS_FOCUS}>
          {listing.state === 'no-node' && <NoNode />}
          {listing.state === 'loading' && (
            <Loading {...listing} onStop={listing.found?.stop ?? search.stop} />
          )}
          {listing.state === 'failed' && (
            <Failure error={listing.error} search={search} wallet={wallet} />
          )}
          {list && (
            <Results
              list={list}
              onForget={listing.state === 'ready' ? listing.forget : undefined}
              search={search}
              wallet={wallet}
              onReview={(selection) => setReview({ list, selection })}
              onCancel={(announcement) => setCancelling({ list, announcement })}
            />
          )}
          {review && (
            <RevokeDialog
              {...review}
              wallet={wallet}
              onClose={(hasRun) => {
                setReview(undefined);
                if (hasRun) search.repeat();
              }}
            />
          )}
          {cancelling && (
            <CancelDialog
              {...cancelling}
              wallet={wallet}
              onClose={(hasRun) => {
                setCancelling(undefined);
                if (hasRun) search.repeat();
              }}
            />
          )}
        </div>
      </main>
      <footer class="quiet">
        This page never asks for a private key. Anyone can choose a contract's name, so check the
        address beside it. Tap an address to copy it.
      </footer>
    </>
  );
}
