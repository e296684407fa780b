export { type DropDiagnosis, diagnoseDrop } from "@inet/ip6-opt";
export { createRawSocket, createSocket } from "./create.js";
export type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";
export type {
  IcmpError,
  RawSocket,
  RawSocketOptions,
  RemoteInfo,
  SendOptions,
  Socket,
  SocketOptions,
} from "./types.js";
