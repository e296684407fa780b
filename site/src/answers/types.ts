import type { Row } from "../../../packages/cli/src/explain-rows.js";
import type { Decoded } from "../../../packages/cli/src/header/drawing.js";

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
  rows?: Row[];
  prefixes?: string[];
  decoded?: Decoded;
  code?: string;
};
