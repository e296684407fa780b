import { fastest, figure, over, type Pass, race, target } from "./measure.js";

/** Reading a character makes V8 flatten a concatenated string, as any real use would. */
export function consume(text: string): number {
  return text.charCodeAt(text.length >> 1);
}

/** A pass for a peer that takes microseconds a call, over every tenth input. */
export function overFew<Input>(inputs: Input[], work: (input: Input) => unknown): Pass {
  return over(
    inputs.filter((_, i) => i % 10 === 0),
    work,
  );
}

/**
 * Races one of our calls against its counterparts, and holds it to `goal` times the speed of the
 * fastest npm package. The peer named `glibc` is reported separately.
 */
export function row(
  title: string,
  ours: Pass,
  peers: Record<string, Pass | undefined | false>,
  goal = 1,
): void {
  const present = Object.entries(peers).filter((entry): entry is [string, Pass] => !!entry[1]);
  const times = race(title, { "@inet": ours, ...Object.fromEntries(present) }, 11);
  const best = fastest(times, "@inet", "glibc");
  if (Number.isFinite(best))
    target(`${title}, times the fastest package`, best / times["@inet"], ">=", goal);
  if (times.glibc) figure(`${title}, times glibc`, times.glibc / times["@inet"]);
}
