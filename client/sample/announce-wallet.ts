// Runs in the sample's copy of the page, so that a first look needs no browser extension.
import type { Hex } from 'viem';
import { obligingWallet } from './wallet.ts';

declare const SAMPLE: { rpc: string; key: Hex };

const detail = {
  info: { name: 'sample wallet' },
  provider: { request: obligingWallet(SAMPLE.rpc, SAMPLE.key) },
};
const announce = () => dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail }));
addEventListener('eip6963:requestProvider', announce);
announce();
