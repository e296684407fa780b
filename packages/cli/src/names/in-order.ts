import { flush } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { keepHeapSmall } from "./heap.js";

/**
 * How many results can queue up behind a slow one. At full speed, this many take longer than one
 * timeout to build up.
 */
const MAX_WAITING = 200_000;

/**
 * A lookup. Jobs with the same `key` share one query. `run` resolves to a function that reports the
 * result.
 */
export type Job = { key: string; run(): Promise<() => void> };

type Slot = { report?: () => void; next?: Slot };

/**
 * Runs jobs with up to `concurrency` distinct keys at a time, and reports the results in input order as
 * soon as possible. Memory use is bounded, however long the input is.
 */
export async function runInOrder<Item>(
  batches: AsyncIterable<Item[]>,
  concurrency: number,
  jobOf: (item: Item) => Job,
): Promise<void> {
  await keepHeapSmall();
  const running = new Map<string, number>();
  /** The slot that was reported last, and the newest. */
  let reported: Slot = {};
  let newest = reported;
  const count = { started: 0, done: 0, reported: 0 };
  let wake = (): void => {};
  const changed = (): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
    });
  let isReporting = false;

  async function report(): Promise<void> {
    if (isReporting) return;
    isReporting = true;
    // The replies of one turn of the event loop go out in one write.
    await new Promise(setImmediate);
    while (reported.next?.report) {
      let printed = 0;
      for (; reported.next?.report; printed++) {
        const previous = reported;
        reported = reported.next;
        // A dead slot in the old generation would cause every later slot to be promoted too.
        previous.next = undefined;
        reported.report?.();
      }
      await flush();
      count.reported += printed;
      wake();
    }
    isReporting = false;
  }

  function start({ key, run }: Job): void {
    const slot: Slot = {};
    newest = newest.next = slot;
    count.started++;
    running.set(key, (running.get(key) ?? 0) + 1);
    run().then((result) => {
      const left = (running.get(key) as number) - 1;
      if (left > 0) running.set(key, left);
      else running.delete(key);
      slot.report = result;
      count.done++;
      wake();
      report();
    });
  }

  // With nothing in flight there is no progress line, since a person may be typing there.
  const stopProgress = showProgress(() =>
    count.started > count.done ? `${count.done} done, ${count.started - count.done} in flight` : "",
  );
  try {
    for await (const batch of batches) {
      for (const item of batch) {
        const job = jobOf(item);
        while (
          (running.size >= concurrency && !running.has(job.key)) ||
          count.started - count.reported >= MAX_WAITING
        )
          await changed();
        start(job);
      }
      // Cached answers never yield to the event loop, so without this they would never be reported.
      await new Promise(setImmediate);
      await flush();
    }
  } finally {
    while (count.reported < count.started) await changed();
    stopProgress();
  }
}
