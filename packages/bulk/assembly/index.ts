export { findAddresses } from "./find";
export { parseLines } from "./lines";
export { BYTES, END, FAMILY, INPUT, MARGIN, START, WINDOW } from "./memory";
