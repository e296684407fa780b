const INTERVAL_MS = 200;

let isShown = false;
let isRunning = false;

/** Wipes the progress line, so that other output does not run into it. */
export function clearProgress(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  isShown = false;
}

/** Reading and writing files never waits, so the progress line gets its turn of the event loop here. */
export async function makeWayForProgress(): Promise<void> {
  if (isRunning) await new Promise(setImmediate);
}

/**
 * Keeps a line up to date on standard error, if that is a terminal and no other work has the line.
 * The result stops it.
 */
export function showProgress(describe: () => string): () => void {
  if (isRunning || !process.stderr.isTTY) return () => {};
  isRunning = true;
  const timer = setInterval(() => {
    const text = describe().slice(0, (process.stderr.columns || 80) - 1);
    clearProgress();
    if (text) process.stderr.write(text);
    isShown = text !== "";
  }, INTERVAL_MS);
  return () => {
    isRunning = false;
    clearInterval(timer);
    clearProgress();
  };
}
