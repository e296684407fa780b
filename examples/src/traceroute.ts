// Traces the path to an address twice, with and without an extension header, and names the hop after
// which the header is dropped. Options headers need CAP_NET_RAW.
//
//   node traceroute.js ADDRESS hopByHop|destination|routing HEX
import { on } from "node:events";
import { fromHex } from "@inet/bytes";
import { createSocket, type HeaderKind, type IcmpError, type Socket } from "@inet/socket";

const UNREACHABLE = 1;
const CLOSED_PORT = 4;
const TIME_EXCEEDED = 3;
const PARAMETER_PROBLEM = 4;
const MAX_HOPS = 30;
/** Routers limit how many errors they send, so one missing reply proves nothing. */
const TRIES = 3;
const WAIT_MS = 1000;

/** Each probe has its own port, which identifies its reply. Nothing is likely to listen there. */
let nextPort = 33434;

async function probeOnce(
  socket: Socket,
  address: string,
  hopLimit: number,
): Promise<IcmpError | undefined> {
  const port = nextPort++;
  const signal = AbortSignal.timeout(WAIT_MS);
  const errors = on(socket, "icmp", { signal }) as AsyncIterable<[IcmpError]>;
  socket.send("", port, address, { hopLimit });
  try {
    for await (const [error] of errors) if (error.port === port) return error;
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return undefined;
}

async function probe(
  socket: Socket,
  address: string,
  hopLimit: number,
): Promise<IcmpError | undefined> {
  let answer: IcmpError | undefined;
  for (let i = 0; i < TRIES && !answer; i++) answer = await probeOnce(socket, address, hopLimit);
  return answer;
}

/** Whether the answer is the usual one of a router at the hop limit, or of a host with a closed port. */
function isUsual({ type, code, from, address }: IcmpError): boolean {
  return (
    type === TIME_EXCEEDED || (type === UNREACHABLE && code === CLOSED_PORT && from === address)
  );
}

function show(answer?: IcmpError): string {
  if (!answer) return "*";
  const { from, type, code, info } = answer;
  if (type === PARAMETER_PROBLEM) return `${from} (parameter problem at byte ${info})`;
  return isUsual(answer) ? from : `${from} (ICMPv6 type ${type}, code ${code})`;
}

/** What the last answer to a probe with the header shows. Any host that replies has received the header. */
function verdict(last: IcmpError, plain?: IcmpError): string {
  const isAlike = show(last) === show(plain);
  if (last.from !== last.address)
    return isAlike
      ? `${last.from} refuses both kinds of probe.`
      : `${last.from} refuses the probe with the header.`;
  return `The header reaches the destination${isUsual(last) || isAlike ? "" : ", which refuses it"}.`;
}

async function trace(address: string, plain: Socket, marked: Socket): Promise<string> {
  /** The last hop that the header reached, and whether a plain probe has got further. */
  let reached = "this host";
  let isDropped = false;
  console.log("hop\tplain\twith the header");
  for (let hop = 1; hop <= MAX_HOPS; hop++) {
    const [without, withHeader] = await Promise.all(
      [plain, marked].map((socket) => probe(socket, address, hop)),
    );
    console.log(`${hop}\t${show(without)}\t${show(withHeader)}`);
    if (withHeader && withHeader.type !== TIME_EXCEEDED) return verdict(withHeader, without);
    if (withHeader) reached = `hop ${hop} (${withHeader.from})`;
    isDropped = !withHeader && (isDropped || without !== undefined);
    if (without && without.type !== TIME_EXCEEDED) break;
  }
  return isDropped
    ? `The header is dropped after ${reached}.`
    : `No probe gets an answer after ${reached}.`;
}

const [address, kind, hex]: string[] = process.argv.slice(2);
const header: Uint8Array | null = fromHex(hex);
if (!header) {
  console.error("usage: traceroute ADDRESS hopByHop|destination|routing HEX");
  process.exit(2);
}

const [plain, marked]: Socket[] = [1, 2].map(() => createSocket({ receiveErrors: true }));
try {
  marked.setHeader(kind as HeaderKind, header);
  console.log(await trace(address, plain, marked));
} catch (error) {
  console.error(`traceroute: ${(error as Error).message}`);
  process.exit(1);
}
plain.close();
marked.close();
