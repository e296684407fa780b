import { isInetError } from "@inet/bytes";
import { type Frame, readCapture } from "@inet/inspect";
import { counted } from "../words.js";
import { program } from "./code.js";
import type { Pause } from "./pause.js";
import type { Answer, ListedPacket, Mistake } from "./types.js";

const MAX_PACKETS = 100_000;
const PIECE_FRAMES = 256;
/** So many kinds of frame are named in one note, the most frequent first. */
const MAX_NAMED = 10;

const CODE: string = program(
  ["describeChain", "readCapture"],
  [
    "declare const file: File; // Your capture.",
    "for await (const { frame, parsed } of readCapture(file.stream()))",
    "  for (const packet of parsed) console.log(frame, describeChain(packet));",
  ],
);

/** Counts the frames that have no packet to list, or that may hide more. */
class Skipped {
  private readonly free = new Map<string, number>();
  private readonly unread = new Map<string, number>();

  add({ holds, unread, parsed }: Frame): void {
    if (parsed.length > 0 && !unread) return;
    const counts = unread ? this.unread : this.free;
    counts.set(holds, (counts.get(holds) ?? 0) + 1);
  }

  notes(): string[] {
    const kinds = { "without IPv6": this.free, "not decoded, and may contain IPv6": this.unread };
    return Object.entries(kinds).flatMap(([title, counts]) => {
      const parts = [...counts]
        .sort(([, a], [, b]) => b - a)
        .map(([holds, count]) => `${counted(count, "frame")} of ${holds}`);
      const rest = parts.length > MAX_NAMED ? ", and other kinds" : "";
      return parts.length > 0 ? `${title}: ${parts.slice(0, MAX_NAMED).join(", ")}${rest}` : [];
    });
  }
}

/** Lists the packets of a capture. Returns nothing if the bytes are not a capture. */
export async function answerCapture(bytes: Uint8Array, pause: Pause): Promise<Answer | undefined> {
  const packets: ListedPacket[] = [];
  const skipped = new Skipped();
  const mistakes: Mistake[] = [];
  let frames = 0;
  let packetCount = 0;
  let damaged = 0;
  try {
    for await (const frame of readCapture(bytes)) {
      skipped.add(frame);
      for (const captured of frame.parsed) {
        if (packetCount++ < MAX_PACKETS) packets.push({ frame: frame.frame, captured });
        if (captured.error) damaged++;
      }
      if (++frames % PIECE_FRAMES === 0) await pause();
    }
  } catch (error) {
    if (!isInetError(error)) throw error;
    if (error.offset === 0 || bytes.length < 4) return undefined;
    mistakes.push({ reason: error.message });
  }
  const found = packetCount > 0 ? counted(packetCount, "IPv6 packet") : "no IPv6 packet found";
  return {
    summary: `A capture of ${counted(frames, "frame")}, with ${found}${damaged > 0 ? ` (${damaged.toLocaleString("en")} damaged)` : ""}`,
    mistakes,
    notes: [
      ...(packetCount > MAX_PACKETS
        ? [
            `only the first ${counted(MAX_PACKETS, "packet")} are listed; use inet header read to list them all`,
          ]
        : []),
      ...skipped.notes(),
    ],
    packets,
    code: CODE,
  };
}
