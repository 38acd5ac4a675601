import { numberToHex, parseAbi, parseEventLogs, type Address } from 'viem';
import type { Anchor } from '../chain/anchor.ts';
import type { Reader } from '../chain/reader.ts';
import { eventFilter, matches, scanLogs } from '../chain/scan-logs.ts';
import { Window } from '../chain/window.ts';
import { lengthOf, union, without, type BlockRange } from '../util/ranges.ts';
import type { Findings } from './findings.ts';

const STYLUS_DEPLOYER: Address = '0xcEcba2F1DC234f70Dd89F2041029807F8D03A990';
const DEPLOYER_ABI = parseAbi(['event ContractDeployed(address deployedContract)']);
const DEPLOYMENTS = eventFilter(STYLUS_DEPLOYER, DEPLOYER_ABI, 'ContractDeployed', []);
/** A look at deployments that takes more than this is not worth its requests. */
const MAX_WINDOWS = 32;

/** Whether the contract existed at this block, or `undefined` if the node cannot say. */
export async function hadCode(reader: Reader, contract: Address, block: bigint) {
  const request = { method: 'eth_getCode', params: [contract, numberToHex(block)] };
  // Most nodes keep no old state, and asking again will not change that.
  const ask = () =>
    reader
      .request(request, { isFinal: (fault, attempt) => fault !== 'rate-limited' && attempt >= 3 })
      .then(
        (code) => code !== '0x',
        () => undefined,
      );
  // A "no" closes the question, so it must be heard twice.
  const first = await ask();
  return first === false ? ask() : first;
}

/** Finds where each contract began, so that no search goes back beyond that. */
export class FirstBlocks {
  #window: Window | undefined;
  #looked: BlockRange[] = [];
  #hasOldState = true;
  /** The newest block at which each is worth asking about next. */
  readonly #due = new Map<Address, bigint>();

  constructor(
    readonly anchor: Anchor,
    readonly findings: Findings,
  ) {}

  /** `read` has the last round's windows, and `unfinished` the block at which each contract goes on. */
  async look(unfinished: Map<Address, bigint>, read: BlockRange[]): Promise<void> {
    if (unfinished.size === 0) return;
    const born = await this.#findDeployments(unfinished, read);
    const { reader, head } = this.anchor;
    for (const [contract, toBlock] of unfinished) {
      if (!this.#hasOldState) return;
      if (born.has(contract) || toBlock > (this.#due.get(contract) ?? toBlock)) continue;
      // Each time that the search has gone twice as far back.
      this.#due.set(contract, 2n * toBlock - head.number);
      const existed = await hadCode(reader, contract, toBlock);
      this.#hasOldState = existed !== undefined;
      if (existed === false) this.findings.markSearched(contract, [{ fromBlock: 0n, toBlock }]);
    }
  }

  /** StylusDeployer logs each program that it creates. One that is missed only lengthens the search. */
  async #findDeployments(wanted: Map<Address, bigint>, read: BlockRange[]): Promise<Set<Address>> {
    const born = new Set<Address>();
    for (const range of without(read, this.#looked)) {
      const part = {
        window: (this.#window ??= new Window(lengthOf(range))),
        maxWindows: MAX_WINDOWS,
      };
      const scan = await scanLogs(this.anchor.reader, DEPLOYMENTS, range, () => {}, { part });
      const logs = scan.logs.filter((log) => matches(log, DEPLOYMENTS));
      for (const { args, blockNumber } of parseEventLogs({ abi: DEPLOYER_ABI, logs })) {
        if (!wanted.has(args.deployedContract) || !blockNumber) continue;
        born.add(args.deployedContract);
        const before = { fromBlock: 0n, toBlock: blockNumber - 1n };
        this.findings.markSearched(args.deployedContract, [before]);
      }
    }
    this.#looked = union([...this.#looked, ...read]);
    return born;
  }
}
