const INTERVAL_MS = 200;

let isShown = false;
let isRunning = false;

/** Clears the progress line, so that other output does not run into it. */
export function clearProgress(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  isShown = false;
}

/** File I/O is synchronous, so yield to the event loop here to let the progress line update. */
export async function makeWayForProgress(): Promise<void> {
  if (isRunning) await new Promise(setImmediate);
}

/**
 * Shows a progress line on standard error, if it is a terminal and no other progress line is active.
 * Returns a function that stops it.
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
