import { flush } from "./terminal/output.js";

/** How many results may wait for a slow one before them, for each job that may run. */
const BACKLOG_FACTOR = 16;

/**
 * Runs `concurrency` jobs at a time. Each gives a function that reports its result, and those are
 * called in input order, as soon as they can be. Memory is bounded, however long the input is.
 */
export async function runInOrder<Item>(
  batches: AsyncIterable<Item[]>,
  concurrency: number,
  job: (item: Item) => Promise<() => void>,
): Promise<void> {
  let running = 0;
  let unreported = 0;
  let wake = (): void => {};
  let reported = Promise.resolve();
  try {
    for await (const batch of batches) {
      for (const item of batch) {
        while (running >= concurrency || unreported >= BACKLOG_FACTOR * concurrency) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
        }
        running++;
        unreported++;
        const result = job(item).finally(() => {
          running--;
          wake();
        });
        reported = reported.then(async () => {
          (await result)();
          await flush();
          unreported--;
          wake();
        });
      }
    }
  } finally {
    await reported;
  }
}
