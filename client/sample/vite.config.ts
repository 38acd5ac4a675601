import { parseEther } from 'viem';
import { mergeConfig, type Plugin } from 'vite';
import { linkTo } from '../page/link.ts';
import page from '../page/vite.config.ts';
import { grantRequestLink, type GrantRequest } from '../src/index.ts';
import { chain, NAMES, sample } from './chain.ts';
import { addressNamed, seed } from './seed.ts';

const withSample: Plugin = {
  name: 'sample',
  transformIndexHtml: {
    order: 'pre',
    handler: () => [
      { tag: 'script', attrs: { type: 'module', src: '../sample/announce-wallet.ts' } },
    ],
  },
  async configurePreviewServer(server) {
    const search = {
      account: await seed(),
      contracts: NAMES.map((name) => sample.contracts[name]),
      rpc: sample.rpc,
    };
    const link = linkTo({ ...search, chainId: chain.id, fromBlock: 0, noOlderContracts: false });
    server.printUrls = () => {
      const ask = (change: Partial<GrantRequest>) =>
        grantRequestLink(server.resolvedUrls?.local[0] ?? '', {
          chainId: chain.id,
          contract: sample.contracts.token,
          grantee: addressNamed('magazine'),
          functions: ['transfer'],
          allowance: parseEther('5'),
          period: 30 * 86_400,
          until: new Date(Date.now() + 360 * 86_400_000),
          ...change,
        });
      const forBudget = ask({
        contract: sample.contracts.agentToken,
        budget: {
          from: 'now',
          perCall: parseEther('1'),
          total: parseEther('40'),
          recipients: [addressNamed('shop'), addressNamed('grocer')],
          depth: 1,
        },
      });
      console.error(`An application would ask for a grant with this link:\n${ask({})}\n`);
      console.error(`An agent would ask for a budget with this one:\n${forBudget}\n`);
      console.error('Open this link, and connect the sample wallet to revoke. Stop with Ctrl-C.');
      console.log(`${server.resolvedUrls?.local[0]}${link}`);
    };
  },
};

export default mergeConfig(page, {
  build: { outDir: '../build/sample' },
  define: { SAMPLE: { rpc: sample.rpc, key: sample.key } },
  logLevel: 'warn',
  plugins: [withSample],
});
