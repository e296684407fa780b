/** The result of a lookup in one source, in nsswitch.conf's terms: found, not found, or failed. */
export type Status = "success" | "notfound" | "unavail";

/** A source on the `hosts` line, and the statuses that end the lookup there. */
export type Module = { name: string; returnsOn: readonly Status[] };

export const DEFAULT_MODULES: readonly Module[] = [
  { name: "files", returnsOn: ["success"] },
  { name: "dns", returnsOn: ["success"] },
];

/** Reads the actions in brackets after a source, such as `[NOTFOUND=return]` or `[!UNAVAIL=return]`. */
function readActions(actions: string): Status[] {
  const rules = [...actions.toLowerCase().matchAll(/(?:(!)\s*)?\b(\w+)\s*=\s*(\w+)/g)];
  return (["success", "notfound", "unavail"] as const).filter((status) => {
    const rule = rules.findLast(([, not, named]) => (named === status) !== (not === "!"));
    return rule ? rule[3] === "return" : status === "success";
  });
}

/** The modules for hosts. As in glibc, the last `hosts` line wins. */
export function readNsswitch(text: string): readonly Module[] {
  const line = text.split(/[\r\n]/).findLast((candidate) => /^\s*hosts\s*:/.test(candidate)) ?? "";
  const listed = line.slice(line.indexOf(":") + 1).matchAll(/([^\s[\]]+)\s*(\[[^\]]*)?/g);
  const modules = [...listed].map(([, name, actions = ""]) => ({
    name,
    returnsOn: readActions(actions),
  }));
  return modules.length > 0 ? modules : DEFAULT_MODULES;
}
