/** Callbacks for one transaction. The transport calls neither before `start` has returned. */
export type Receiver = {
  /** A message with the transaction's id, from its server. `age` is the seconds that it spent in a cache. */
  receive(message: Uint8Array, age?: number): void;
  /** No reply can arrive over this transport, and the transaction has ended. */
  fail(detail: string): void;
};

/** One in-flight message to one server. */
export type Transaction = {
  /** Sends again with the same id, so that a reply to either counts. */
  resend(query: Uint8Array): void;
  end(): void;
};

/** A transport to a server: UDP, TCP or HTTPS. It sets the id of each message. */
export type Transport = {
  start(query: Uint8Array, receiver: Receiver): Transaction;
  close(): void;
};
