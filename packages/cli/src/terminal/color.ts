/** Whether standard output wants colour: a terminal does, unless the environment says otherwise. */
export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY && TERM !== "dumb";
  return Boolean(wanted && !NO_COLOR);
}
