export const enum Status {
  BadInput = 1,
  WrongCall = 2,
}

/** The command cannot run as it was called. */
export class UsageError extends Error {}

/** The input is such that the command cannot go on. */
export class BadInput extends Error {}

let isLikeGrep = false;

/** From now on, status 1 means that nothing matched, and so every fault has status 2. */
export function useGrepStatuses(): void {
  isLikeGrep = true;
}

export function faultStatus(): Status {
  return isLikeGrep ? Status.WrongCall : Status.BadInput;
}

/** Sets grep's status, unless a fault has set one. With `--quiet`, a match outweighs a fault. */
export function endLikeGrep(hasMatched: boolean, isQuiet?: boolean): void {
  if (hasMatched && isQuiet) process.exitCode = 0;
  else if (!hasMatched) process.exitCode ??= 1;
}
