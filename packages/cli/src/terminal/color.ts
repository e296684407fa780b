/**
 * Whether to use color on standard output. The default is yes on a terminal, and the environment can
 * override it.
 */
export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY && TERM !== "dumb";
  return Boolean(wanted && !NO_COLOR);
}
