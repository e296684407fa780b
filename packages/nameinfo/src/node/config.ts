import { win32 } from "node:path";
import { records } from "../records.js";
import { DEFAULT_ORDER, type Order } from "../sources.js";

/** Where the system keeps `hosts`, `services`, `nsswitch.conf` or `resolv.conf`. */
export function systemPath(name: string, platform: string = process.platform): string {
  if (platform !== "win32") return `/etc/${name}`;
  return win32.join(process.env.SystemRoot ?? "C:\\Windows", "System32", "drivers", "etc", name);
}

/** Whether the actions in brackets after a source end the search when it finds no name. */
function returnsWhenNotFound(actions: string): boolean {
  const rules = [...actions.toLowerCase().matchAll(/(!?)\s*\b(\w+)\s*=\s*(\w+)/g)];
  return (
    rules.findLast(([, not, status]) => (status === "notfound") !== (not === "!"))?.[3] === "return"
  );
}

/** The order of `files` and `dns` in nsswitch.conf. As in glibc, the last line for hosts counts. */
export function readOrder(text: string): Order {
  const line = text.split(/[\r\n]/).findLast((candidate) => /^\s*hosts\s*:/.test(candidate)) ?? "";
  const modules = [...line.slice(line.indexOf(":") + 1).matchAll(/([^\s[]+)\s*(\[[^\]]*)?/g)];
  // systemd's `resolve` does the work of `dns` where that is not listed.
  const dns = modules.some(([, name]) => name === "dns") ? "dns" : "resolve";
  const order = new Set<"files" | "dns">();
  for (const [, name, actions = ""] of modules) {
    if (name !== "files" && name !== dns) continue;
    order.add(name === dns ? "dns" : "files");
    if (name !== "resolve" && returnsWhenNotFound(actions)) break;
  }
  // It reads the hosts file too.
  if (dns === "resolve" && order.has("dns")) return DEFAULT_ORDER;
  return order.size > 0 ? [...order] : DEFAULT_ORDER;
}

/** The local domain in resolv.conf: the first name of the last `domain` or `search` line. */
export function readDomain(text: string): string | undefined {
  return [...records(text)].findLast(([key]) => key === "domain" || key === "search")?.[1];
}
