import type { Fault } from "../queue/task.js";
import { decodeReply, type Records, type Reply } from "./decode.js";
import { encodeQuery } from "./encode.js";
import type { Exchange, Receiver, Server } from "./server.js";
import { type Question, Rcode } from "./wire.js";

/** What a conversation tells the query that it is part of. */
export type Owner = {
  readonly question: Question;
  hear(): void;
  accept(from: Conversation, records: Records, age: number): void;
  decline(fault: Fault): void;
};

const MALFORMED: Fault = { code: "EAI_FAIL", detail: "the reply is malformed" };
const FAULTS: Record<number, Fault | undefined> = {
  [Rcode.FormatError]: { code: "EAI_FAIL", detail: "FORMERR" },
  [Rcode.ServerFailure]: { code: "EAI_AGAIN", detail: "SERVFAIL", isOfName: true },
  [Rcode.NotImplemented]: { code: "EAI_AGAIN", detail: "NOTIMP" },
  [Rcode.Refused]: { code: "EAI_AGAIN", detail: "REFUSED" },
};

/** Why a reply is no answer, if it is none. */
function faultOf({ rcode, records }: Reply): Fault | undefined {
  if (rcode !== Rcode.NoError && rcode !== Rcode.NoSuchName) {
    return FAULTS[rcode] ?? { code: "EAI_FAIL", detail: `rcode ${rcode}` };
  }
  if (!records) return MALFORMED;
  return rcode === Rcode.NoError && records.isReferral
    ? { code: "EAI_AGAIN", detail: "the server does not recurse" }
    : undefined;
}

/** One query's dealings with one server: its tries, and the moves away from EDNS and to TCP. */
export class Conversation {
  tries = 0;
  /** How many of the tries were turned down. */
  declined = 0;
  firstSent = 0;
  private edns: boolean;
  private hasObjected = false;
  /** The exchanges stay open after a later try, so that a late reply still counts. */
  private datagram?: Exchange;
  private stream?: Exchange;

  constructor(
    readonly server: Server,
    private readonly owner: Owner,
    private needsStream: boolean,
  ) {
    this.edns = server.usesEdns;
  }

  send(): void {
    if (this.tries++ === 0) this.firstSent = performance.now();
    // Some firewalls drop EDNS in silence, and some servers fail on it without saying so.
    if (this.declined > 0 || (this.tries > 2 && this.server.lastHeard < this.firstSent))
      this.edns = false;
    this.transmit();
  }

  end(): void {
    this.datagram?.end();
    this.stream?.end();
    this.datagram = this.stream = undefined;
  }

  private transmit(): void {
    const query = encodeQuery(this.owner.question, this.edns);
    const { stream, datagram } = this.server;
    if (this.needsStream || !datagram) this.stream ??= stream.start(query, this.receiver("stream"));
    else if (this.datagram) this.datagram.resend(query);
    else this.datagram = datagram.start(query, this.receiver("datagram"));
  }

  private receiver(way: "stream" | "datagram"): Receiver {
    return {
      receive: (message, age = 0) =>
        this.receive(way, decodeReply(message, this.owner.question), age),
      fail: (detail) => {
        this[way] = undefined;
        this.decline({ code: "EAI_AGAIN", detail });
      },
    };
  }

  private receive(way: "stream" | "datagram", reply: Reply | undefined, age: number): void {
    const isStream = way === "stream";
    // Anyone can send a datagram, so one that does not fit is dropped. A stream has no other reply.
    if (!reply && !isStream) return;
    if (isStream) {
      this.stream?.end();
      this.stream = undefined;
    }
    if (!reply) {
      this.decline(MALFORMED);
    } else if (reply.isTruncated && !isStream) {
      this.needsStream = true;
      this.transmit();
    } else if (
      this.edns &&
      [Rcode.FormatError, Rcode.NotImplemented, Rcode.BadVersion].includes(reply.rcode)
    ) {
      [this.edns, this.hasObjected] = [false, true];
      this.transmit();
    } else if (reply.hasQuestion || isStream) {
      this.judge(reply, age);
    }
  }

  private judge(reply: Reply, age: number): void {
    const { server, owner } = this;
    server.lastHeard = performance.now();
    owner.hear();
    // After a second try, it is not known which one was answered.
    if (this.tries === 1) server.noteRoundTrip(server.lastHeard - this.firstSent);
    const { records, isTruncated, rcode } = reply;
    const fault =
      faultOf(reply) ?? (isTruncated && records?.values.length === 0 ? MALFORMED : undefined);
    if (fault || !records) {
      this.decline(fault ?? MALFORMED);
      return;
    }
    if (this.hasObjected) server.usesEdns = false;
    owner.accept(this, rcode === Rcode.NoSuchName ? { ...records, values: [] } : records, age);
  }

  private decline(fault: Fault): void {
    this.declined++;
    this.owner.decline(fault);
  }
}
