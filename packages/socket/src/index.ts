export { type DropDiagnosis, diagnoseDrop } from "@inet/ip6-opt";
export { createSocket } from "./create.js";
export type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";
export type { RemoteInfo, SendOptions, Socket, SocketOptions } from "./types.js";
