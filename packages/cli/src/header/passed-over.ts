// Says what a capture held beside the packets that were printed, so that silence never reads as "no IPv6".
import type { Frame } from "@inet/inspect";
import { counted } from "../terminal/counted.js";
import { complain, note } from "../terminal/output.js";

/** So many kinds are named in one message, the most frequent first. */
const MAX_NAMED = 10;

type Counts = Map<string, number>;

function listed(counts: Counts): string {
  const sorted = [...counts].sort(([, a], [, b]) => b - a);
  const parts = sorted
    .slice(0, MAX_NAMED)
    .map(([holds, count]) => `${counted(count, "frame")} of ${holds}`);
  const rest = sorted.slice(MAX_NAMED).reduce((sum, [, count]) => sum + count, 0);
  return [...parts, ...(rest > 0 ? [`${counted(rest, "frame")} of other kinds`] : [])].join(", ");
}

export class PassedOver {
  frames = 0;
  private hasPrinted = false;
  private hasKnownLink = false;
  /** The frames that hold no IPv6, and those that may. */
  private readonly withoutIPv6: Counts = new Map();
  private readonly unread: Counts = new Map();

  /** What lies inside a packet that was printed matters only if inner packets are wanted. */
  add({ holds, unread }: Frame, isPrinted: boolean, wantsInner?: boolean): void {
    this.frames++;
    this.hasPrinted ||= isPrinted;
    this.hasKnownLink ||= unread !== "link";
    if (isPrinted && !(wantsInner && unread === "layer")) return;
    const counts = unread ? this.unread : this.withoutIPv6;
    counts.set(holds, (counts.get(holds) ?? 0) + 1);
  }

  report(): void {
    const { frames, withoutIPv6, unread } = this;
    if (!this.hasPrinted)
      note(
        `found no IPv6 packet in ${counted(frames, "frame")}${withoutIPv6.size > 0 ? `: ${listed(withoutIPv6)}` : ""}`,
      );
    if (unread.size > 0)
      (this.hasKnownLink ? note : complain)(`passed over what may hide IPv6: ${listed(unread)}`);
  }
}
