// A DNS message: RFC 1035, section 4.1. Numbers are big-endian.
//
//     0  1  2  3  4  5  6  7  8  9 10 11 12 13 14 15
//   +-----------------------------------------------+
//   |                      id                       |
//   +--+-----------+--+--+--+--+--------+-----------+
//   |QR|  opcode   |AA|TC|RD|RA|        |   rcode   |
//   +--+-----------+--+--+--+--+--------+-----------+
//   |              number of questions              |
//   |               number of answers               |
//   |          number of authority records          |
//   |         number of additional records          |
//   +-----------------------------------------------+
//
// QR marks a reply, AA an authoritative answer and TC a truncated one. RD asks the server to recurse,
// and RA says that it does.
//
//   question   | name | type (2) | class (2) |
//   record     | name | type (2) | class (2) | TTL (4) | data length (2) | data |
//   name       | length (1) | label | ... | 0 |     or, at any label, | 11 | offset (14 bits) |

export const enum Header {
  Flags = 2,
  Questions = 4,
  Answers = 6,
  Authorities = 8,
  Additionals = 10,
  Size = 12,
}

export const enum Flag {
  Reply = 0x8000,
  Opcode = 0x7800,
  Authoritative = 0x0400,
  Truncated = 0x0200,
  RecursionDesired = 0x0100,
  RecursionAvailable = 0x0080,
}

export const enum RecordType {
  A = 1,
  Cname = 5,
  Soa = 6,
  Ptr = 12,
  Aaaa = 28,
  Opt = 41,
}

export const enum Rcode {
  NoError = 0,
  FormatError = 1,
  ServerFailure = 2,
  NoSuchName = 3,
  NotImplemented = 4,
  Refused = 5,
  BadVersion = 16,
}

export const enum Class {
  Internet = 1,
}

export const DOT = 46;

export type Question = { name: string; type: RecordType };
