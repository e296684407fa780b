export { parseCidrList, readCidrList } from "./cidr-list.js";
export { createListReader, readListEntry } from "./reader.js";
export type {
  ListNote,
  ListOptions,
  ListProblem,
  ListReader,
  ListSink,
  ListValues,
  ReaderOptions,
} from "./types.js";
