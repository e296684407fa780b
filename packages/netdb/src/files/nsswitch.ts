export type Order = readonly ("files" | "dns")[];

/** What nsswitch.conf says of hosts. `hasOthers` is set if it lists a module that we cannot run. */
export type Nsswitch = { order: Order; hasOthers: boolean };

const DEFAULT_ORDER: Order = ["files", "dns"];

export const NO_NSSWITCH: Nsswitch = { order: DEFAULT_ORDER, hasOthers: false };

/** Whether the actions in brackets after a source end the search when it finds no name. */
function returnsWhenNotFound(actions: string): boolean {
  const rules = [...actions.toLowerCase().matchAll(/(!?)\s*\b(\w+)\s*=\s*(\w+)/g)];
  return (
    rules.findLast(([, not, status]) => (status === "notfound") !== (not === "!"))?.[3] === "return"
  );
}

/** The order of `files` and `dns` in nsswitch.conf. As in glibc, the last line for hosts counts. */
export function readNsswitch(text: string): Nsswitch {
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
  const isDefault = order.size === 0 || (dns === "resolve" && order.has("dns"));
  const hasOthers = modules.some(([, name]) => name !== "files" && name !== "dns");
  return { order: isDefault ? DEFAULT_ORDER : [...order], hasOthers };
}
