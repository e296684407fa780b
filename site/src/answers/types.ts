import type { CapturedPacket, DissectKind, ExplainedRow, Field } from "@inet/inspect";

/** How the input is read. The last three are options of a list. */
export type Settings = {
  kind: "auto" | "addresses" | "each" | DissectKind;
  column: string;
  extract: boolean;
  numbers: "" | "decimal" | "legacy";
};

/** Other settings that would read the input. Wherever a message contains the `label`, it becomes a button. */
export type Offer = { label: string; change: Partial<Settings> };

/** An error in `text`, at `index` if the position is known. */
export type Mistake = { reason: string; text?: string; index?: number };

/** An address's bits. The first `prefix` of them are the network, for the reason in `caption`. */
export type Bits = { address: Uint8Array; prefix: number; caption: string };

/** What one parser makes of a text: an address, or else a `refusal`. */
export type Verdict = { parser: string; role: string; address?: string; refusal?: string };

export type Comparison = { text: string; verdicts: Verdict[] };

export type ListedPacket = { frame: number; captured: CapturedPacket };

/** What the page shows for an input. Only the parts that apply are set. */
export type Answer = {
  summary: string;
  mistakes?: Mistake[];
  /** How many mistakes there are beyond those. */
  moreMistakes?: number;
  /** What was guessed or skipped. */
  notes?: string[];
  offers?: Offer[];
  /** Offers that are shown as a row of buttons. */
  choices?: Offer[];
  comparison?: Comparison;
  bits?: Bits;
  rows?: ExplainedRow[];
  /** The lines that the command prints for a list. */
  lines?: string[];
  packets?: ListedPacket[];
  fields?: Field[];
  code?: string;
};
