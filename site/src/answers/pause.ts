/** Await this often during long work. It lets the page draw, and rejects if the answer is no longer wanted. */
export type Pause = () => Promise<void>;

const SLICE_MS = 25;

export function pauseUnless(signal?: AbortSignal): Pause {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
    signal?.throwIfAborted();
  };
}
