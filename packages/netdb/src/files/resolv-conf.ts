import { formatEndpoint, formatIP, parseEndpoint } from "@inet/presentation";
import { parseLegacyIPv4 } from "@inet/v4-legacy";
import { records } from "./records.js";

/** The settings in resolv.conf. Those that the file does not set are omitted. */
export type ResolvConf = {
  servers: string[];
  search?: string[];
  ndots: number;
  /** The timeout for one try, in seconds. */
  timeout?: number;
  attempts?: number;
  hasSortlist?: boolean;
  /** The options that have no value, such as `rotate` and `edns0`. */
  flags: readonly string[];
};

export const NO_CONFIG: ResolvConf = {
  servers: [],
  ndots: 1,
  flags: [],
};

const MAX_SERVERS = 3;

/** Unlike glibc, this takes a port too, as Node's own DNS client (c-ares) does. */
function readServer(text: string): string[] {
  const legacy = parseLegacyIPv4(text);
  const endpoint = parseEndpoint(legacy ? formatIP(legacy) : text);
  return endpoint && endpoint.port !== 0 ? [formatEndpoint(endpoint)] : [];
}

/** The bounds are glibc's, except that `attempts:0` counts as one attempt. */
function readOptions(words: string[]): Omit<ResolvConf, "servers" | "search"> {
  const number = (name: string, least: number, most: number): number | undefined => {
    const digits = words
      .map((word) => new RegExp(`^${name}:(\\d+)`).exec(word)?.[1])
      .findLast(Boolean);
    return digits === undefined ? undefined : Math.max(least, Math.min(most, Number(digits)));
  };
  return {
    ndots: number("ndots", 0, 15) ?? 1,
    timeout: number("timeout", 1, 30),
    attempts: number("attempts", 1, 5),
    flags: words.filter((word) => !word.includes(":")),
  };
}

/** Parses the file, and applies the two environment variables that override it. */
export function readResolvConf(
  text: string,
  env: { RES_OPTIONS?: string; LOCALDOMAIN?: string } = {},
): ResolvConf {
  const lines = [...records(text.replace(/[ \t];.*/g, ""))];
  const wordsOf = (key: string): string[][] =>
    lines.filter(([first]) => first === key).map((line) => line.slice(1));
  const last = lines.findLast(([key]) => key === "domain" || key === "search");
  return {
    servers: wordsOf("nameserver")
      .flatMap(([server]) => readServer(server))
      .slice(0, MAX_SERVERS),
    search:
      env.LOCALDOMAIN?.split(/\s+/).filter(Boolean) ??
      last?.slice(1, last[0] === "domain" ? 2 : undefined),
    hasSortlist: wordsOf("sortlist").length > 0 || undefined,
    ...readOptions([...wordsOf("options").flat(), ...(env.RES_OPTIONS?.split(/\s+/) ?? [])]),
  };
}
