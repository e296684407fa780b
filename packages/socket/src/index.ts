export { type DropDiagnosis, diagnoseDrop } from "@inet/ip6-opt";
export type { HeaderKind, ReceivedHeader, SendHeaders } from "./headers.js";
export { createSocket } from "./socket.js";
export type { RemoteInfo, Socket, SocketOptions } from "./types.js";
