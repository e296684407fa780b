import type { Dissection, ExplainedRow } from "@inet/inspect";

/** A fault in `text`, at `index` if it has a place. */
export type Mistake = { reason: string; text?: string; index?: number };

/** An address's bits. The first `prefix` of them are the network, for the reason in `caption`. */
export type Bits = { address: Uint8Array; prefix: number; caption: string };

/** What the page shows for an input. It has those parts that apply. */
export type Answer = {
  summary: string;
  mistakes?: Mistake[];
  /** What was guessed or passed over. */
  notes?: string[];
  bits?: Bits;
  rows?: ExplainedRow[];
  prefixes?: string[];
  decoded?: Dissection;
  code?: string;
};
