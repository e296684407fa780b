import { type Answer, DEFAULT_LIMIT, type Listener, type Running } from "./task.js";

type Lookup = (signal: AbortSignal) => Promise<string[]> | string[];

async function perform(lookup: Lookup, signal: AbortSignal): Promise<Answer> {
  try {
    const values = await lookup(signal);
    if (Array.isArray(values) && values.every((value) => typeof value === "string"))
      return { values: [...values] };
    return {
      values: [],
      fault: { code: "EAI_FAIL", detail: "the source gave no list of strings" },
    };
  } catch (cause) {
    // The codes are those of `node:dns`, which such a function most often calls.
    const detail = String((cause as { code?: unknown } | undefined)?.code ?? "the source failed");
    if (/^(?:ENOTFOUND|ENODATA|EBADNAME|EAI_NONAME)$/.test(detail)) return { values: [] };
    if (detail === "EAI_SYSTEM") return failedToRead(cause as Error);
    const code = /^(?:EBADRESP|EFORMERR|EAI_FAIL)$/.test(detail) ? "EAI_FAIL" : "EAI_AGAIN";
    return { values: [], fault: { code, detail, cause } };
  }
}

/** The answer for an `EAI_SYSTEM` error. */
export function failedToRead({ message, cause }: Error): Answer {
  return {
    values: [],
    fault: { code: "EAI_SYSTEM", detail: message.replace(/^System error: /, ""), cause },
  };
}

/** Runs a query by calling a function, such as one of the caller's own. */
export function runFunction(lookup: Lookup, listener: Listener): Running {
  const controller = new AbortController();
  perform(lookup, controller.signal).then((answer) => {
    if (controller.signal.aborted) return;
    listener.hear();
    listener.finish(answer);
  });
  return { limit: DEFAULT_LIMIT, cancel: () => controller.abort() };
}
