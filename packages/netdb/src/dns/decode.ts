import { formatIPv4At, formatIPv6At } from "@inet/presentation";
import { isAskable } from "./encode.js";
import { Class, DOT, Flag, Header, type Question, RecordType } from "./wire.js";

/** What a reply says about the question. */
export type Reply = {
  /** False for a bare header, which some servers send with an error or on truncation. */
  hasQuestion: boolean;
  isTruncated: boolean;
  rcode: number;
  /** Missing if the records are malformed. */
  records?: Records;
};

type Records = {
  /** The addresses or names at the end of the chain of CNAMEs. */
  values: string[];
  /** As in glibc, the last name of that chain which is a valid host name. */
  canonical: string;
  /** In seconds. With no values, it comes from the zone's SOA record (RFC 2308), or else is 0. */
  ttl: number;
  /** The server is not authoritative and did not recurse: it only returned a referral. */
  isReferral: boolean;
};

type ResourceRecord = { owner: string; type: number; ttl: number; value: string };

const MAX_NAME = 255;
const POINTER = 0xc0;
const BACKSLASH = 92;

/**
 * Reads a message sequentially. `isSound` becomes false on reading past the end or on any malformed
 * data.
 */
class Reader {
  isSound = true;
  offset: number = Header.Size;
  readonly #bytes: Uint8Array;
  /** The queried name. */
  readonly #asked: string;

  constructor(bytes: Uint8Array, asked: string) {
    this.#bytes = bytes;
    this.#asked = asked;
  }

  uint16At(at: number): number {
    return (this.#bytes[at] << 8) | this.#bytes[at + 1];
  }

  /** Skips `length` bytes, and returns where they start. */
  skip(length: number): number {
    this.offset += length;
    if (this.offset > this.#bytes.length) this.isSound = false;
    return this.offset - length;
  }

  uint16(): number {
    return this.uint16At(this.skip(2));
  }

  /** A TTL with its top bit set counts as 0 (RFC 2181, section 8). */
  ttl(): number {
    return Math.max(0, (this.uint16() << 16) | this.uint16());
  }

  /** Skips the queried name if it appears here verbatim, as most names in a reply do. */
  #skipAsked(): boolean {
    const { offset } = this;
    const bytes = this.#bytes;
    const asked = this.#asked;
    let lengthAt = offset;
    for (let i = 0; i <= asked.length; i++) {
      const code = i < asked.length ? asked.charCodeAt(i) : DOT;
      if (code !== DOT ? bytes[offset + 1 + i] !== code : bytes[lengthAt] !== offset + i - lengthAt)
        return false;
      if (code === DOT) lengthAt = offset + 1 + i;
    }
    if (bytes[lengthAt] !== 0) return false;
    this.offset = lengthAt + 1;
    return true;
  }

  /**
   * A dot inside a label is escaped with a backslash, so that it is not mistaken for a separator.
   */
  name(): string {
    if (this.#skipAsked()) return this.#asked;
    const bytes = this.#bytes;
    const codes: number[] = [];
    let resume = 0;
    // Each pointer must point before the previous pointer's target, which rules out loops.
    for (let at = this.offset, floor = at, size = 1; at < bytes.length && size <= MAX_NAME; ) {
      const length = bytes[at++];
      if (length === 0) {
        this.offset = resume || at;
        return String.fromCharCode(...codes);
      }
      if (length >= POINTER) {
        const target = this.uint16At(at - 1) & 0x3fff;
        if (at === bytes.length || target >= floor) break;
        resume ||= at + 1;
        at = floor = target;
        continue;
      }
      if (length > 63) break;
      if (size > 1) codes.push(DOT);
      size += 1 + length;
      for (const end = at + length; at < end; at++) {
        if (bytes[at] === DOT || bytes[at] === BACKSLASH) codes.push(BACKSLASH);
        codes.push(bytes[at]);
      }
    }
    this.isSound = false;
    return "";
  }

  record(): ResourceRecord {
    const owner = this.name();
    const given = this.uint16();
    const recordClass = this.uint16();
    const type = recordClass === Class.Internet || given === RecordType.Opt ? given : 0;
    // In an OPT record, the first byte of the TTL extends the rcode.
    const record = {
      owner,
      type,
      ttl: type === RecordType.Opt ? this.uint16At(this.skip(4)) >> 8 : this.ttl(),
      value: "",
    };
    const length = this.uint16();
    const end = this.offset + length;
    if (end > this.#bytes.length) this.isSound = false;
    if (this.isSound) this.#data(record, length);
    if (this.offset !== end) this.isSound = false;
    return record;
  }

  #data(record: ResourceRecord, length: number): void {
    const { type } = record;
    if (type === RecordType.A || type === RecordType.Aaaa) {
      const [size, format] = type === RecordType.A ? [4, formatIPv4At] : [16, formatIPv6At];
      if (length === size) record.value = format(this.#bytes, this.skip(size));
      else this.isSound = false;
    } else if (type === RecordType.Cname || type === RecordType.Ptr) {
      record.value = this.name();
    } else if (type === RecordType.Soa) {
      this.name();
      this.name();
      this.skip(16);
      record.ttl = Math.min(record.ttl, this.ttl());
    } else {
      this.skip(length);
    }
  }

  /**
   * Reads the section whose count is at `countAt`. If the count is wrong, it stops at the first
   * missing record.
   */
  section(countAt: number): ResourceRecord[] {
    const records: ResourceRecord[] = [];
    for (let left = this.uint16At(countAt); left > 0 && this.isSound; left--)
      records.push(this.record());
    return records;
  }
}

function isSameName(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

/** Follows the CNAMEs from the question's name. Records with any other owner are skipped. */
function followCnames(
  { name, type }: Question,
  answers: ResourceRecord[],
  soa?: ResourceRecord,
): Omit<Records, "isReferral"> {
  let [owner, canonical] = [name, name];
  let ttl = Infinity;
  const isOwn = (record: ResourceRecord): boolean =>
    record.type === type && isSameName(record.owner, owner);
  // Most replies contain only the requested records.
  const isPlain = answers.every(isOwn);
  if (!isPlain) {
    const cnames = answers.filter((record) => record.type === RecordType.Cname).reverse();
    const aliases = new Map(cnames.map((record) => [record.owner.toLowerCase(), record]));
    for (const record of answers)
      if (record.type === type) aliases.delete(record.owner.toLowerCase());
    // Each alias is used once, so that a loop ends.
    for (
      let alias = aliases.get(name.toLowerCase());
      alias;
      alias = aliases.get(owner.toLowerCase())
    ) {
      aliases.delete(owner.toLowerCase());
      owner = alias.value;
      if (isAskable(owner)) canonical = owner;
      ttl = Math.min(ttl, alias.ttl);
    }
  }
  const found = isPlain ? answers : answers.filter(isOwn);
  for (const record of found.length > 0 ? found : [soa]) ttl = Math.min(ttl, record?.ttl ?? 0);
  return { values: found.map((record) => record.value), canonical, ttl };
}

/**
 * Decodes a message whose ID has been checked. Returns `undefined` if it is not a reply to this
 * question.
 */
export function decodeReply(bytes: Uint8Array, question: Question): Reply | undefined {
  const reader = new Reader(bytes, question.name);
  const flags = reader.uint16At(Header.Flags);
  const questions = reader.uint16At(Header.Questions);
  if (
    bytes.length < Header.Size ||
    (flags & (Flag.Reply | Flag.Opcode)) !== Flag.Reply ||
    questions > 1
  )
    return undefined;
  const reply: Reply = {
    hasQuestion: questions === 1,
    isTruncated: (flags & Flag.Truncated) !== 0,
    rcode: flags & 15,
    records: undefined,
  };
  if (!reply.hasQuestion) return reply;
  const isOurs =
    isSameName(reader.name(), question.name) &&
    reader.uint16() === question.type &&
    reader.uint16() === Class.Internet;
  if (!reader.isSound && reply.isTruncated) return { ...reply, hasQuestion: false };
  if (!isOurs || !reader.isSound) return undefined;

  const answers = reader.section(Header.Answers);
  const soa = reader.section(Header.Authorities).find((record) => record.type === RecordType.Soa);
  const opt = reader.section(Header.Additionals).find((record) => record.type === RecordType.Opt);
  if (!reader.isSound) return reply;
  reply.rcode |= (opt?.ttl ?? 0) << 4;
  const { values, canonical, ttl } = followCnames(question, answers, soa);
  const isReferral =
    answers.length === 0 && !soa && !(flags & (Flag.Authoritative | Flag.RecursionAvailable));
  reply.records = { values, canonical, ttl, isReferral };
  return reply;
}
