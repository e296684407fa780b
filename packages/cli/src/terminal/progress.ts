const INTERVAL_MS = 200;

let isShown = false;

/** Wipes the progress line, so that other output does not run into it. */
export function clearProgress(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  isShown = false;
}

/** Keeps a line up to date on standard error, if that is a terminal. The result stops it. */
export function showProgress(describe: () => string): () => void {
  if (!process.stderr.isTTY) return () => {};
  const timer = setInterval(() => {
    const text = describe();
    clearProgress();
    if (text) process.stderr.write(text);
    isShown = text !== "";
  }, INTERVAL_MS);
  return () => {
    clearInterval(timer);
    clearProgress();
  };
}
