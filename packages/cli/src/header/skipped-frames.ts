// Reports the frames that were not printed, so that empty output is never mistaken for "no IPv6".
import type { Frame } from "@inet/inspect";
import { counted } from "../terminal/counted.js";
import { complain, note } from "../terminal/output.js";

/** The maximum number of frame kinds listed in one message, most frequent first. */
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

export class SkippedFrames {
  frames = 0;
  private hasPrinted = false;
  private hasKnownLink = false;
  /** Frames that contain no IPv6, and frames that might. */
  private readonly withoutIPv6: Counts = new Map();
  private readonly unread: Counts = new Map();

  /** Counts a frame. The contents of a printed packet matter only if inner packets were requested. */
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
        `found no IPv6 packets in ${counted(frames, "frame")}${withoutIPv6.size > 0 ? `: ${listed(withoutIPv6)}` : ""}`,
      );
    if (unread.size > 0)
      (this.hasKnownLink ? note : complain)(
        `skipped data that may contain IPv6: ${listed(unread)}`,
      );
  }
}
