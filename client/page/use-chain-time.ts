import { useEffect, useState } from 'preact/hooks';

/**
 * The present Unix second, counted on from the chain's time when it was read. A search takes time,
 * so the device's clock counts if it is later: the time left must never look longer than it is.
 */
export function useChainTime(read = 0n): bigint {
  const [since, setSince] = useState(() => ({ read, seconds: 0, device: Date.now() }));
  useEffect(() => {
    const start = performance.now();
    const tick = () =>
      setSince({ read, seconds: (performance.now() - start) / 1000, device: Date.now() });
    const timer = setInterval(tick, 1000);
    return () => clearInterval(timer);
  }, [read]);
  return BigInt(Math.floor(Math.max(Number(since.read) + since.seconds, since.device / 1000)));
}
