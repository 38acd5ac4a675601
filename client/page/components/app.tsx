import { useState } from 'preact/hooks';
import type { Right, RightsList } from '../../src/index.ts';
import { useList } from '../use-list.ts';
import { useSearch } from '../use-search.ts';
import { useWallet } from '../use-wallet.ts';
import { Results } from './results.tsx';
import { RevokeDialog } from './revoke-dialog.tsx';
import { SearchForm } from './search-form.tsx';
import { Failure, Loading, NoNode } from './states.tsx';
import { WalletBar } from './wallet-bar.tsx';

export function App() {
  const search = useSearch();
  const wallet = useWallet();
  const listing = useList(search.query, wallet.connection);
  const [review, setReview] = useState<{ list: RightsList; rights: Right[] }>();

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
        {listing.state === 'no-node' && <NoNode />}
        {listing.state === 'loading' && (
          <Loading progress={listing.progress} onStop={search.stop} />
        )}
        {listing.state === 'failed' && (
          <Failure error={listing.error} search={search} wallet={wallet} />
        )}
        {listing.state === 'ready' && (
          <Results
            list={listing.list}
            search={search}
            wallet={wallet}
            onReview={(rights) => setReview({ list: listing.list, rights })}
          />
        )}
        {review && (
          <RevokeDialog
            {...review}
            connection={wallet.connection}
            onClose={(hasRun) => {
              setReview(undefined);
              if (hasRun) search.repeat();
            }}
          />
        )}
      </main>
      <footer class="quiet">
        This page never asks for a private key. Anyone can choose a contract's name, so check the
        address beside it.
      </footer>
    </>
  );
}
