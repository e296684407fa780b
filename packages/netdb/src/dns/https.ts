// DNS over HTTPS (RFC 8484). Queries use GET, which needs no CORS preflight.
import { badOption } from "../options.js";
import type { Server } from "../search/server.js";
import { dnsServer } from "./query.js";
import type { Receiver } from "./transport.js";

const MEDIA_TYPE = "application/dns-message";
const MAX_REPLY = 65_535;

/** Expands a URI template (RFC 6570) whose one variable is `dns`. Any other URL gets it as a parameter. */
function expand(template: string, value: string): string {
  const [text] = template.split("#");
  // No other variable is defined, so an expression without `dns` expands to nothing.
  const used = text.replace(/\{[^}]*\}/g, (part) => (/\Wdns[,}]/.test(part) ? part : ""));
  const plain = used.replace(/(?<=[?&])dns=[^&]*&?/, "").replace(/[?&]$/, "");
  const whole = /\{.*\}/.test(used) ? used : `${plain}{?dns}`;
  return whole.replace(/\{([./;?&]?)[^}]*\}/g, (_, operator: string, at: number) => {
    if (!/[;?&]/.test(operator)) return operator + value;
    const mark = operator === ";" ? ";" : whole.lastIndexOf("?", at) < 0 ? "?" : "&";
    return `${mark}dns=${value}`;
  });
}

function readUrl(text: string): URL {
  const [url, other] = ["a", "b"].map((value) => {
    try {
      return new URL(expand(text, value));
    } catch {
      throw badOption(`the server "${text}" is not a valid URL`);
    }
  });
  if (url.origin !== other.origin) throw badOption("{dns} cannot be part of a server's host name");
  if (url.protocol === "http:" && !/^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname)) {
    throw badOption(`an http:// server must be on loopback; use https:// for ${url.host}`);
  }
  if (url.username || url.password)
    throw badOption("a server URL cannot contain a user or password");
  return url;
}

function toRequest(url: string, query: Uint8Array, signal: AbortSignal): Request {
  const base64 = btoa(String.fromCharCode(...query));
  const target = expand(url, base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  // A redirect could lead from https to http, or off loopback.
  const settings = { headers: { accept: MEDIA_TYPE }, redirect: "manual", signal } as const;
  try {
    return new Request(target, {
      ...settings,
      cache: "no-store",
      credentials: "omit",
    } as RequestInit);
  } catch {
    // Older versions of workerd, Cloudflare's runtime, reject those two fields.
    return new Request(target, settings);
  }
}

async function readBody({ status, headers, body }: Response): Promise<Uint8Array> {
  if (status < 200 || status > 299) throw new Error(`HTTP status ${status}`);
  if (!body || !headers.get("content-type")?.toLowerCase().startsWith(MEDIA_TYPE)) {
    throw new Error(`a reply that is not ${MEDIA_TYPE}`);
  }
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_REPLY) throw new Error("a reply of over 65,535 bytes");
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks as Uint8Array<ArrayBuffer>[]).arrayBuffer());
}

async function exchange(
  url: string,
  query: Uint8Array,
  controller: AbortController,
  receiver: Receiver,
): Promise<void> {
  let report: () => void;
  try {
    const response = await fetch(toRequest(url, query, controller.signal));
    const message = await readBody(response);
    if (message[0] !== 0 || message[1] !== 0) throw new Error("a reply with the wrong ID");
    report = () => receiver.receive(message, Math.max(0, Number(response.headers.get("age")) || 0));
  } catch (error) {
    const { message, cause } = error as Error & { cause?: { code?: string } };
    report = () => {
      controller.abort();
      receiver.fail(cause?.code ?? message);
    };
  }
  // Even if the request cannot be created, the failure must not be reported before `start` returns.
  await Promise.resolve();
  if (!controller.signal.aborted) report();
}

/** Throws `BAD_ARGUMENT` for a URL that is invalid or unsafe. */
export function httpsServer(text: string): Server {
  const url = readUrl(text);
  // The path may contain a secret, so messages show only the origin.
  return dnsServer(url.origin, {
    start(query, receiver) {
      const controller = new AbortController();
      exchange(text, query, controller, receiver);
      return { resend(): void {}, end: () => controller.abort() };
    },
    close(): void {},
  });
}
