import { parseIP } from "@inet/presentation";
import { type Answer, failed, type Kind, unreachable } from "../answer.js";
import { now } from "../clock.js";
import { type Query, Server } from "../search/server.js";
import { decodeReply, type Reply } from "./decode.js";
import { encodeQuery } from "./encode.js";
import { arpaName } from "./reverse.js";
import type { Receiver, Transaction, Transport } from "./transport.js";
import { type Question, Rcode, RecordType } from "./wire.js";

/** The transports to one server. `takesEdns` is cleared once the server has rejected EDNS. */
type Transports = { stream: Transport; datagram?: Transport; takesEdns: boolean };

/**
 * From this try on, EDNS is omitted. At each multiple of it, a query that hangs on a stream is
 * resent.
 */
const FALLBACK_TRY = 4;

const malformed = (): Answer => failed("a malformed reply", "server", "EAI_FAIL");

/** `age` is the seconds that the reply has spent in an HTTP cache. */
function answerOf({ rcode, records, isTruncated }: Reply, age: number): Answer {
  if (rcode === Rcode.ServerFailure) return failed("SERVFAIL", "name");
  if (rcode === Rcode.Refused) return failed("REFUSED", "server");
  if (rcode === Rcode.NotImplemented) return failed("NOTIMP", "server");
  const isNxdomain = rcode === Rcode.NoSuchName;
  if (rcode !== Rcode.NoError && !isNxdomain)
    return failed(rcode === Rcode.FormatError ? "FORMERR" : `rcode ${rcode}`, "server", "EAI_FAIL");
  if (!records || (isTruncated && records.values.length === 0)) return malformed();
  if (records.isReferral && !isNxdomain) return failed("a referral without recursion", "server");
  return {
    values: isNxdomain ? [] : records.values,
    canonical: records.canonical,
    expires: now() + 1000 * Math.max(0, records.ttl - age),
    isNxdomain,
  };
}

/** One query to one DNS server: over UDP, and over a stream if the reply is truncated. */
class DnsQuery implements Query, Receiver {
  #tries = 1;
  /** An earlier transaction stays open, so that a late reply still counts. */
  #transactions: Transaction[];
  readonly #transports: Transports;
  readonly #question: Question;
  #isStream: boolean;
  #edns: boolean;
  readonly #reply: (answer: Answer) => void;

  constructor(
    transports: Transports,
    question: Question,
    isStream: boolean,
    edns: boolean,
    reply: (answer: Answer) => void,
  ) {
    this.#transports = transports;
    this.#question = question;
    this.#isStream = isStream;
    this.#edns = edns;
    this.#reply = reply;
    this.#transactions = [this.#start()];
  }

  resend(): void {
    const fallsBack = ++this.#tries % FALLBACK_TRY === 0;
    if (fallsBack) this.#edns = false;
    if (!this.#isStream) this.#transactions[0].resend(encodeQuery(this.#question, this.#edns));
    else if (fallsBack) this.#transactions.push(this.#start());
  }

  end(): void {
    for (const transaction of this.#transactions) transaction.end();
  }

  fail(detail: string): void {
    this.#finish(unreachable(detail));
  }

  receive(message: Uint8Array, age = 0): void {
    const reply = decodeReply(message, this.#question);
    if (!reply) {
      // Anyone can send a datagram, so one that does not match is dropped. A stream has no other
      // reply.
      if (this.#isStream) this.#finish(malformed());
    } else if (reply.isTruncated && !this.#isStream) {
      this.#isStream = true;
      this.#restart();
    } else if (
      this.#edns &&
      [Rcode.FormatError, Rcode.NotImplemented, Rcode.BadVersion].includes(reply.rcode)
    ) {
      this.#edns = this.#transports.takesEdns = false;
      this.#restart();
    } else if (
      reply.hasQuestion ||
      this.#isStream ||
      ![Rcode.NoError, Rcode.NoSuchName].includes(reply.rcode)
    ) {
      // A header-only reply can refuse a query, but cannot prove that there are no records.
      this.#finish(answerOf(reply, age));
    }
  }

  #start(): Transaction {
    const { stream, datagram = stream } = this.#transports;
    const query = encodeQuery(this.#question, this.#edns);
    return (this.#isStream ? stream : datagram).start(query, this);
  }

  #restart(): void {
    this.end();
    this.#transactions = [this.#start()];
  }

  #finish(answer: Answer): void {
    this.end();
    this.#reply(answer);
  }
}

function questionOf(name: string, kind: Kind): Question {
  if (kind === "names")
    return { name: arpaName(parseIP(name) as Uint8Array), type: RecordType.Ptr };
  return { name, type: kind === 4 ? RecordType.A : RecordType.Aaaa };
}

/** A recursive server, which is queried for A, AAAA and PTR records. `stream` is TCP or HTTPS. */
export function dnsServer(name: string, stream: Transport, datagram?: Transport): Server {
  const transports = { stream, datagram, takesEdns: true };
  return new Server(
    name,
    (asked, kind, { flags }, reply) => {
      // As in glibc, no-aaaa queries A instead, which shows whether the name exists.
      const isMasked = kind === 6 && flags.includes("no-aaaa");
      return new DnsQuery(
        transports,
        questionOf(asked, isMasked ? 4 : kind),
        !datagram || flags.includes("use-vc"),
        transports.takesEdns && flags.includes("edns0"),
        isMasked ? (answer) => reply({ ...answer, values: [] }) : reply,
      );
    },
    () => {
      stream.close();
      datagram?.close();
    },
  );
}
