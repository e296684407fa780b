// Judges an outcome of ours by glibc's. A difference passes only as a documented departure, which is
// recognised from what the servers were scripted to say to the queries that glibc sent.
import { FAILURES, OLD } from "./generate";

export const SAME_RESULT = "the same result";
export const SAME_ERROR = "the same error";
export const FRESH = "the same fresh answer from the cached name";
export const UNEXPLAINED = "unexplained";

/** Codes of glibc's that are EAI_NONAME here. */
const NO_NAME = ["EAI_NONAME", "EAI_NODATA", "EAI_ADDRFAMILY"];

/** The queries of this call among those in a log, each with the server's script for its name. */
function queriesOf({ servers }, call, log) {
  return log
    .map((line) => line.split(" "))
    .filter(([, name]) => call.names.includes(name))
    .map(([i, name, type]) => ({ server: servers[i], name, type, says: servers[i].script[name] }));
}

const hasFailed = ({ server, type, says }) =>
  server.state !== "up" || FAILURES.includes(says[type].outcome);

/**
 * glibc drops an AAAA answer whose A stays silent, and we keep it. Without a route for IPv6, A gets
 * its whole time first, so another server's answer for that name must still win.
 */
function silentFamily({ machine, call, glibc, ours, queries }) {
  const half = queries.find(
    ({ server, type, says }) =>
      server.state === "up" &&
      type === "A" &&
      says.A.outcome === "silent" &&
      says.AAAA.outcome === "answer" &&
      `${ours.found}` === says.AAAA.data,
  );
  if (call.family !== 0 || !half) return undefined;
  if (machine.routes.includes(6)) return "one family answers and the other is silent";
  if (isOfName(machine, half.name, glibc.found)) return undefined;
  return "one family answers and the other is silent for its whole time";
}

/** glibc reports the last candidate's "no name", and we the failure before it. */
function failureInSearch({ machine, glibc, ours, queries }) {
  const isAllClosed = machine.servers.every(({ state }) => state === "closed");
  const isIt =
    ours.code === "EAI_AGAIN" &&
    NO_NAME.includes(glibc.code) &&
    (isAllClosed || queries.some(hasFailed));
  return isIt ? "a failure during the search" : undefined;
}

/** Both fail, but glibc's code tells only that it could not load the last module. */
function missingModule({ machine, glibc, ours }) {
  const isIt =
    glibc.code === "EAI_SYSTEM" &&
    ours.code &&
    machine.files["nsswitch.conf"].endsWith("unknown\n");
  return isIt ? "an error, where glibc has EAI_SYSTEM for a missing module" : undefined;
}

const isOfName = ({ servers }, name, found = []) =>
  servers.some(({ script }) =>
    Object.values(script[name]).some(({ data }) => found.includes(data)),
  );

/** If glibc has a fresh answer from the cached name, a stale one is right only after a long silence or without a route. */
function staleAnswer({ machine, call, glibc, ours, queries }) {
  const isSilent = ({ server, type, says }) =>
    server.state === "dead" || says[type].outcome === "silent";
  if (!ours.found?.every((address) => Object.values(OLD).includes(address))) {
    const isEarly = queries.some(isSilent) && isOfName(machine, call.cached, ours.found);
    return isEarly && !isOfName(machine, call.cached, glibc.found)
      ? "a fresh answer from the cached name, while another name is silent"
      : undefined;
  }
  if (!queries.some(hasFailed) && machine.servers.some(({ state }) => state !== "closed"))
    return UNEXPLAINED;
  if (!isOfName(machine, call.cached, glibc.found))
    return "stale, and glibc has no answer from that name";
  const own = queries.filter(({ name }) => name === call.cached);
  if (own.some(isSilent)) return "stale, because the cached name's own query is silent";
  const hasRoute = glibc.found.some((address) =>
    machine.routes.includes(address.includes(":") ? 6 : 4),
  );
  return own.some(hasFailed) && !hasRoute
    ? "stale, because the family that was answered has no route"
    : UNEXPLAINED;
}

/** The name of the agreement or of the departure, or else `UNEXPLAINED`. */
export function judge(machine, call, glibc, ours, log) {
  if (glibc.found && `${glibc.found}` === `${ours.found}`)
    return call.cached && isOfName(machine, call.cached, ours.found) ? FRESH : SAME_RESULT;
  const code = NO_NAME.includes(glibc.code) ? "EAI_NONAME" : glibc.code;
  if (code && code === ours.code) return SAME_ERROR;
  const facts = { machine, call, glibc, ours, queries: queriesOf(machine, call, log) };
  return (
    (call.cached && staleAnswer(facts)) ??
    silentFamily(facts) ??
    failureInSearch(facts) ??
    missingModule(facts) ??
    UNEXPLAINED
  );
}

/** All that is needed to repeat a case by hand. */
export function describeCase(machine, call, glibc, ours, logs) {
  const { index, files, routes, cache, servers } = machine;
  const { names, ...args } = call;
  const said = (log) =>
    queriesOf(machine, call, log)
      .map(({ server, name, type, says }) => {
        const { outcome, delay } = says[type];
        const reply =
          server.state === "up"
            ? outcome + (delay && outcome !== "silent" ? ` after ${delay} ms` : "")
            : "dead";
        return `\n    ${server.host} ${name} ${type}: ${reply}`;
      })
      .join("");
  const isListed = (line) => line.split(" ").some((word) => word === (call.address ?? names[0]));
  return [
    `machine ${index}: ${JSON.stringify({ ...args, routes, cache })}`,
    `servers: ${servers.map(({ state }) => state).join(", ")}`,
    files["resolv.conf"]
      .replace(/nameserver.*\n/g, "")
      .trim()
      .replaceAll("\n", "; "),
    [files["nsswitch.conf"].trim(), ...files.hosts.split("\n").filter(isListed)].join("; "),
    `glibc: ${JSON.stringify(glibc)}${said(logs.glibc)}`,
    `ours: ${JSON.stringify(ours)}${said(logs.ours)}`,
  ].join("\n  ");
}
