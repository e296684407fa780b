const HOST_NAME = /^\w[\w.-]{0,253}$/;

/**
 * One to four numbers in any base, of any size: some resolver or URL parser would treat it as IPv4.
 */
const READS_AS_ADDRESS = /^(?:0x[\da-f]*|\d+)(?:\.(?:0x[\da-f]*|\d+)){0,3}\.?$/i;

/** Whether an untrusted name is safe to log, and cannot be mistaken for an address. */
export function isSafeName(name: string): boolean {
  return HOST_NAME.test(name) && !READS_AS_ADDRESS.test(name);
}

/** `name` without the local domain, unless the rest would look like an address. */
export function stripDomain(name: string, domain: string | undefined): string {
  const suffix = `.${domain?.replace(/^\.|\.$/g, "").toLowerCase() ?? ""}`;
  const bare = name.replace(/\.$/, "");
  const short = bare.slice(0, -suffix.length);
  const isLocal = suffix !== "." && bare.slice(-suffix.length).toLowerCase() === suffix;
  return isLocal && short && !READS_AS_ADDRESS.test(short) ? short : name;
}
