// Replaces `dns.lookup` with a resolver. The state is stored on the dns module, so that every copy
// of this package sees the original functions and never mistakes another copy's replacement for
// them.
import dns from "node:dns";
import { syncBuiltinESMExports } from "node:module";
import type { Lookups } from "./types.js";

/** The last of `installed` is the resolver that answers, and `standIns` pass each call to it. */
type State = {
  original: Lookups;
  standIns: Lookups;
  installed: Lookups[];
  /** What the last undo restores, if that is not `original`. */
  displaced?: Lookups;
};

const STATE = /* @__PURE__ */ Symbol.for("@inet/netdb install 1");

function slot(): { [STATE]?: State } {
  return dns as object;
}

function current(): Lookups {
  return { callback: dns.lookup, promise: dns.promises.lookup };
}

function put({ callback, promise }: Lookups): void {
  Object.assign(dns, { lookup: callback });
  Object.assign(dns.promises, { lookup: promise });
  // Without this, `import { lookup } from "node:dns"` would keep the old function.
  syncBuiltinESMExports();
}

/** The functions that ask the operating system, whatever has been installed. */
export function systemLookups(): Lookups {
  return slot()[STATE]?.original ?? current();
}

/**
 * The current functions, with each of our replacements swapped for the function that it replaced.
 */
function withoutStandIns(state?: State): Lookups {
  const found = current();
  for (const form of ["callback", "promise"] as const)
    if (found[form] === state?.standIns[form])
      found[form] = (state.displaced ?? state.original)[form];
  return found;
}

function begin(original: Lookups): State {
  const installed: Lookups[] = [];
  // A module that kept a reference to our replacement must reach the original after the undo.
  const standIn = (form: keyof Lookups): Lookups["callback"] => {
    const forward = (...args: never[]): unknown => (installed.at(-1) ?? original)[form](...args);
    // `util.promisify` reads a symbol of the original.
    return Object.defineProperties(forward, Object.getOwnPropertyDescriptors(original[form]));
  };
  const standIns = { callback: standIn("callback"), promise: standIn("promise") };
  return { original, standIns, installed };
}

/** Installs the functions, and returns a function that undoes it. The most recent install wins. */
export function installLookups(lookups: Lookups): () => void {
  // A stand-in may have been replaced since, as when a test restores its spy.
  const known = slot()[STATE];
  const displaced = withoutStandIns(known);
  const state = known?.installed.length ? known : begin(displaced);
  const { standIns, installed } = state;
  slot()[STATE] = Object.assign(state, { displaced });
  put(standIns);
  installed.push(lookups);
  return () => {
    if (!installed.includes(lookups)) return;
    installed.splice(installed.indexOf(lookups), 1);
    // Another library may have wrapped a stand-in since, and would be cut off.
    const { callback, promise } = current();
    if (installed.length > 0 || callback !== standIns.callback || promise !== standIns.promise)
      return;
    put(withoutStandIns(state));
    delete slot()[STATE];
  };
}
