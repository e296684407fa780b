export { type Frame, readCapture } from "./capture/read.js";
export { describeChain } from "./chain.js";
export type { Damage } from "./damage.js";
export { type ExplainedRow, explainIP } from "./explain.js";
export { type DissectKind, type DissectSettings, dissect } from "./fields/dissect.js";
export type { Dissection, Field } from "./fields/drawing.js";
export { guessKind } from "./fields/guess.js";
export { parseHexDump } from "./hex/parse.js";
export type { CapturedPacket } from "./layers/find.js";
