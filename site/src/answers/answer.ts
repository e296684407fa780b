// Decides what the input is, and hands it to the module that answers for that.
import {
  concatBytes,
  decodeLine,
  detectEncoding,
  InetError,
  isBinary,
  isInetError,
  readChunks,
} from "@inet/bytes";
import { parseCidr } from "@inet/cidr";
import { parseEndpoint, parseIPv4 } from "@inet/presentation";
import { answerAddress } from "./address.js";
import { answerCapture } from "./capture.js";
import { answerTable } from "./columns.js";
import { answerHex, isHex } from "./hex.js";
import { answerName, answerURL, hostNameOf, isURL } from "./host.js";
import { answerOldIPv4, isIPv4Text } from "./ipv4.js";
import { answerList, hasListOptions, type Reading, readList } from "./list.js";
import { type Pause, pauseUnless } from "./pause.js";
import type { Answer, Settings } from "./types.js";

export const DEFAULTS: Settings = { kind: "auto", column: "", extract: false, numbers: "" };

const MAX_BYTES = 128 << 20;
/** Longer text can only be a list. */
const MAX_TEXT = 1 << 20;

const UNREADABLE = "it is a folder, or a file that has changed since you chose it; choose a file";

async function bytesOf(file: Blob, pause: Pause): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const fail = (reason: string): Error => new InetError("BAD_ARGUMENT", reason);
  // Browsers report a folder only by failing to read it, and each with another error.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(fail(UNREADABLE)));
  for await (const chunk of readChunks(file.stream(), fail)) {
    size += chunk.length;
    if (Math.max(size, file.size) > MAX_BYTES)
      throw fail("the playground reads up to 128 MiB; use the inet command for larger files");
    chunks.push(chunk);
    await pause();
  }
  return concatBytes(chunks);
}

function textOf(bytes: Uint8Array): string | undefined {
  const encoding = bytes.length <= MAX_TEXT && detectEncoding(bytes);
  if (encoding === "utf-8") return decodeLine(bytes);
  return encoding ? new TextDecoder(encoding).decode(bytes) : undefined;
}

/** Returns an answer for a file that is empty or binary. */
function answerNonText(bytes: Uint8Array): Answer | undefined {
  const encoding = detectEncoding(bytes);
  const isText =
    encoding === "utf-8"
      ? !isBinary(bytes) && !bytes.subarray(0, 16).includes(0)
      : encoding !== null;
  if (isText && bytes.length > 0) return undefined;
  const reason =
    bytes.length > 0 ? "it contains binary data, but not in pcap or pcapng format" : "it is empty";
  return { summary: "This file is neither a capture nor text", mistakes: [{ reason }] };
}

/** Answers for input whose shape rules out a list: a URL, legacy IPv4 text, hex or a host name. */
function answerByShape(text: string, { kind }: Settings): Answer | undefined {
  const word = /^\S{1,2048}$/.exec(text.trim())?.[0] ?? "";
  const host = word.replace(/(?<=\..*):\d+$/, "");
  if (isURL(word)) return answerURL(word);
  const hex = kind === "auto" && isHex(text) ? answerHex(text) : undefined;
  // Sixteen digits can be both a header and an octal number, and the header is the likelier.
  if (hex?.fields) return hex;
  if (isIPv4Text(host)) return parseIPv4(host) ? undefined : answerOldIPv4(host);
  const name = hostNameOf(word);
  return hex ?? (name ? answerName(name, word.slice(name.length)) : undefined);
}

/** Whether a word would be valid with a colon or a dot in place of its one list separator. */
function isMistyped(word: string): boolean {
  const fixes = [":", "."].map((mark) => word.replace(/[,;|]/, mark));
  return fixes.some((fixed) => fixed !== word && (parseEndpoint(fixed) ?? parseCidr(fixed)));
}

/** Answers for a word that is one address or prefix, or one attempt at either. A range is a list. */
function answerWord(word: string, { entryCount, firstEntry, notes }: Reading): Answer | undefined {
  if (entryCount === 0 && isMistyped(word)) return answerAddress(word);
  if (/^[\da-f.:]+[-–]|[\s,;|*#]/i.test(word) || entryCount > 1) return undefined;
  if (!firstEntry) return answerAddress(word);
  if (!parseEndpoint(firstEntry) && !parseCidr(firstEntry)) return undefined;
  const cleaned = firstEntry === word ? [] : [`the input was read as ${firstEntry}`];
  return { ...answerAddress(firstEntry), notes: [...cleaned, ...notes] };
}

async function answerInput(
  input: string | Blob,
  settings: Settings,
  pause: Pause,
): Promise<Answer> {
  const isTyped = typeof input === "string";
  if (isTyped && !input.trim())
    return { summary: "Type, paste or drop something, or pick a sample." };
  const bytes = isTyped ? new TextEncoder().encode(input) : await bytesOf(input, pause);
  const binary = !isTyped && ((await answerCapture(bytes, pause)) ?? answerNonText(bytes));
  if (binary) return binary;

  const text = isTyped ? input : textOf(bytes);
  const { kind } = settings;
  if (kind !== "auto" && kind !== "addresses" && kind !== "each") {
    if (text === undefined) throw new InetError("BAD_HEX", "hex must be text of at most 1 MiB");
    return answerHex(text, kind);
  }
  const isList = text === undefined || kind === "each" || hasListOptions(settings);
  const shaped = !isList && answerByShape(text, settings);
  if (shaped) return shaped;
  const reading = await readList(bytes, settings, pause);
  const lone = isTyped && !isList && answerWord(input.trim(), reading);
  const needsColumn =
    reading.entryCount === 0 &&
    !hasListOptions(settings) &&
    reading.offers.some(({ change }) => change.column);
  return lone || (needsColumn && answerTable(bytes)) || answerList(reading, settings, text);
}

/** What the page shows for typed text or a file. It rejects once `signal` is aborted. */
export async function answer(
  input: string | Blob,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Answer> {
  try {
    return await answerInput(input, settings, pauseUnless(signal));
  } catch (error) {
    if (!isInetError(error)) throw error;
    return { summary: "The input cannot be read", mistakes: [{ reason: error.message }] };
  }
}
