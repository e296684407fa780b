// The IOAM option (RFC 9486, section 3) with a pre-allocated trace (RFC 9197, section 4.4.1). The
// incremental trace has the same header. It is defined by RFC 9197, not by RFC 9486.
//
//    0                   1                   2                   3
//    0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
//   +---------------+---------------+---------------+---------------+
//   |  option type  |  data length  |   reserved    |   IOAM type   |
//   +---------------+---------------+---------+-----+-+-------------+
//   |           namespace           |node len.| flags | remaining   |
//   +-------------------------------+---------+-----+-+-------------+
//   |                  trace type                   |   reserved    |   free space and node data ...
//   +-----------------------------------------------+---------------+
import {
  InetError,
  isBytes,
  readUint16,
  readUint32,
  requireUint,
  writeUint16,
  writeUint32,
} from "@inet/bytes";
import type { OptionInput } from "../build.js";
import { IP6OPT_IOAM, IP6OPT_IOAM_DESTINATION } from "../registry.js";
import { longDataOf, type Option } from "./data.js";

/**
 * The header of an IOAM trace (in situ operations, administration and maintenance), in which each
 * router on the path records data about itself.
 */
export type IoamTrace = {
  /**
   * Whether this is an incremental trace (RFC 9197), in which routers insert their data. Otherwise
   * it is pre-allocated, and they fill in space that the sender reserved.
   */
  incremental: boolean;
  /** The namespace ID, from 0 to 65535, which selects the routers that take part. */
  namespace: number;
  /** A 24-bit mask of the fields to record. The top bit selects the hop limit and node ID. */
  traceType: number;
  /** The size of the data that each router adds, in 4-byte units. */
  nodeLength: number;
  /** 4 bits. The top bit means that the trace ran out of space. */
  flags: number;
  /** The remaining space, in 4-byte units. */
  remainingLength: number;
  /**
   * The bytes after the header: the free space, unless the trace is incremental, and then the
   * routers' data.
   */
  data: Uint8Array;
};

const enum At {
  IoamType = 1,
  Namespace = 2,
  Lengths = 4,
  TraceType = 6,
  Data = 10,
}

/**
 * How many 4-byte units a router adds. Bits 8 to 10 need two each, the others up to 21 need one,
 * and the last two need none.
 */
function nodeLengthOf(traceType: number): number {
  let units = 0;
  for (let fact = 0; fact < 22; fact++)
    units += ((traceType >> (23 - fact)) & 1) * (fact >= 8 && fact <= 10 ? 2 : 1);
  return units;
}

/**
 * Builds an IOAM option with a trace, aligned to 4 bytes. Throws `BAD_ARGUMENT`.
 *
 * @param value - The trace's fields. `nodeLength` defaults to what `traceType` needs. `data` is
 *   copied, and defaults to `4 * remainingLength` zero bytes, or to none for an incremental trace.
 */
export function ioamTraceOption(
  value: Pick<IoamTrace, "namespace" | "traceType" | "remainingLength"> & Partial<IoamTrace>,
): OptionInput {
  const traceType = requireUint(value?.traceType, 0xffffff, "traceType");
  const remaining = requireUint(value.remainingLength, 127, "remainingLength");
  const room = value.incremental ? 0 : 4 * remaining;
  const {
    nodeLength = nodeLengthOf(traceType),
    flags = 0,
    data: rest = new Uint8Array(room),
  } = value;
  if (
    !isBytes(rest) ||
    rest.length % 4 !== 0 ||
    rest.length < room ||
    At.Data + rest.length > 255
  ) {
    throw new InetError(
      "BAD_ARGUMENT",
      "trace data must include the free space, in up to 61 4-byte units",
    );
  }
  const data = new Uint8Array(At.Data + rest.length);
  data[At.IoamType] = value.incremental ? 1 : 0;
  writeUint16(data, At.Namespace, requireUint(value.namespace, 0xffff, "namespace"));
  writeUint16(
    data,
    At.Lengths,
    (requireUint(nodeLength, 31, "nodeLength") << 11) |
      (requireUint(flags, 15, "flags") << 7) |
      remaining,
  );
  writeUint32(data, At.TraceType, traceType << 8);
  data.set(rest, At.Data);
  return { type: IP6OPT_IOAM, data, align: 4 };
}

/**
 * Reads the trace in an IOAM option; `data` is a view. Throws `BAD_OPTION` for another option, or a
 * malformed trace.
 */
export function readIoamTrace(option: Option): IoamTrace {
  const data = longDataOf(option, [IP6OPT_IOAM, IP6OPT_IOAM_DESTINATION], At.Data, "IOAM trace");
  const lengths = readUint16(data, At.Lengths);
  const [incremental, remainingLength] = [data[At.IoamType] === 1, lengths & 127];
  if (data[At.IoamType] > 1)
    throw new InetError(
      "BAD_OPTION",
      `IOAM type ${data[At.IoamType]} is not a trace`,
      option.offset,
    );
  if (!incremental && At.Data + 4 * remainingLength > data.length) {
    throw new InetError(
      "BAD_OPTION",
      "the IOAM trace claims more free space than it has",
      option.offset,
    );
  }
  return {
    incremental,
    namespace: readUint16(data, At.Namespace),
    traceType: readUint32(data, At.TraceType) >>> 8,
    nodeLength: lengths >> 11,
    flags: (lengths >> 7) & 15,
    remainingLength,
    data: data.subarray(At.Data),
  };
}
