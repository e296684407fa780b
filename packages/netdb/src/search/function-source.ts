import { ipFamily } from "@inet/presentation";
import { ACCESS_DENIED, type Answer, failed, type Kind, NOTHING } from "../answer.js";
import { NO_CONFIG } from "../files/resolv-conf.js";
import { Server, type Source } from "./server.js";

type Ask = (name: string, kind: Kind, signal: AbortSignal) => Promise<string[]> | string[];

async function call(ask: Ask, name: string, kind: Kind, signal: AbortSignal): Promise<Answer> {
  try {
    const values = await ask(name, kind, signal);
    if (!Array.isArray(values) || !values.every((value) => typeof value === "string"))
      return failed("an invalid result (expected an array of strings)", "server", "EAI_FAIL");
    const fits = (family: number): boolean => family !== 0 && family === (kind || family);
    return { values: values.filter((value) => kind === "names" || fits(ipFamily(value))) };
  } catch (cause) {
    // The codes are those of `node:dns`, which such a function most often calls.
    const detail = String((cause as { code?: unknown } | undefined)?.code ?? "an exception");
    if (/^(?:ENOTFOUND|ENODATA|EBADNAME|EAI_NONAME)$/.test(detail)) return NOTHING;
    const isMalformed = /^(?:EBADRESP|EFORMERR|EAI_FAIL)$/.test(detail);
    const isSystem = detail === "EAI_SYSTEM" || detail === ACCESS_DENIED;
    const code = isSystem ? "EAI_SYSTEM" : isMalformed ? "EAI_FAIL" : "EAI_AGAIN";
    return { values: [], fault: { code, detail, cause, scope: "server" } };
  }
}

/** A source whose only server is a function: the caller's, or the system resolver. */
export function functionSource(name: "function" | "system", ask: Ask, maxAge?: number): Source {
  const label = name === "system" ? "the system's resolver" : "the lookup function";
  const server = new Server(label, (asked, kind, _, reply) => {
    const controller = new AbortController();
    call(ask, asked, kind, controller.signal).then(
      (answer) => controller.signal.aborted || reply({ ...answer, maxAge }),
    );
    return { resend(): void {}, end: () => controller.abort() };
  });
  const servers = [server];
  return { name, config: () => NO_CONFIG, servers: () => servers, close(): void {} };
}
