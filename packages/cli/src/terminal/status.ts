export const enum Status {
  BadInput = 1,
  Usage = 2,
}

/** The command was invoked incorrectly. */
export class UsageError extends Error {}

/** The input is invalid, and the command cannot continue. */
export class BadInput extends Error {}

let isLikeGrep = false;

/** Switches to grep's exit statuses: 1 means that nothing matched, so every error is 2. */
export function useGrepStatuses(): void {
  isLikeGrep = true;
}

export function errorStatus(): Status {
  return isLikeGrep ? Status.Usage : Status.BadInput;
}

/**
 * Sets grep's exit status, unless an error has already set one. With `--quiet`, a match overrides an
 * error.
 */
export function endLikeGrep(hasMatched: boolean, isQuiet?: boolean): void {
  if (hasMatched && isQuiet) process.exitCode = 0;
  else if (!hasMatched) process.exitCode ??= 1;
}
