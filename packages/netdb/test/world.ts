// A resolver on a fake clock, whose servers are scripts behind a transport that has no socket.
import dns from "dns-packet";
import { onTestFinished } from "vitest";
import { fakeClock, fakeRoutes } from "../../../test/support/clock";
import { ptr, RCODE, replyTo, soa } from "../../../test/support/dns";
import { NOTHING } from "../src/answer";
import { openDatabase } from "../src/database";
import { dnsServer } from "../src/dns/query";
import { readResolvConf } from "../src/files/resolv-conf";
import { Lookup } from "../src/lookup";

export const PROBE = "1.0.0.127.in-addr.arpa";
const DNS_ONLY = [{ name: "dns", returnsOn: ["success"] }];

/** The reply that a word stands for. The nth server's addresses end in n; `ok@600` comes 600 ms late. */
function planOf(word, type, n) {
  if (typeof word !== "string") return word;
  const [kind, delay] = word.split("@");
  const data = type === "A" ? `192.0.2.${n}` : `2001:db8::${n}`;
  const plans = {
    ok:
      type === "PTR"
        ? ptr(`peer${n}.test`)
        : { answers: [{ type, data, ttl: type === "A" ? 30 : 40 }] },
    nx: { rcode: RCODE.NXDOMAIN, authorities: soa(10) },
    nodata: { authorities: soa(20) },
    servfail: { rcode: RCODE.SERVFAIL },
    refused: { rcode: RCODE.REFUSED },
    silent: { silent: true },
    closed: { fail: "ECONNREFUSED" },
  };
  return { ...plans[kind], delay: Number(delay ?? 10) };
}

/** A script is a function, a word for every name, or a table of them. `ok/silent` is for A, then AAAA. */
function wordOf(script, name, type, query) {
  const entry =
    typeof script === "function"
      ? script(name, type, query)
      : typeof script === "string"
        ? script
        : script[name];
  return typeof entry === "string"
    ? entry.split("/").at(type === "AAAA" ? -1 : 0)
    : (entry ?? "nx");
}

/** Each word in turn, and then the last for ever. */
export const inTurn =
  (...words) =>
  () =>
    words.length > 1 ? words.shift() : words[0];

class TestLookup extends Lookup {
  constructor(database, name, { steps = DNS_ONLY, signal, kind = 4, files }, done) {
    super(database, name, steps, signal);
    Object.assign(this, { kind, files, done });
  }
  fromFiles() {
    return this.files ? { values: [this.files] } : NOTHING;
  }
  fromSource() {
    this.ask(this.name, this.kind);
  }
  receive(answer) {
    this.proceed(answer);
  }
  fallback() {}
  conclude(answer) {
    const text = answer.values.join(" ") || (answer.fault?.code ?? "none");
    this.done({ text, answer });
  }
  reject(reason) {
    this.done({ text: reason.code ?? reason });
  }
}

/** `scripts` may be changed while the test runs. `sources` takes the place of the scripted servers. */
export function world(
  scripts,
  { conf = "", routes = [4, 6], type = "addresses", sources, ...options } = {},
) {
  const clock = fakeClock();
  fakeRoutes(routes);
  const [sent, open, closed] = [[], new Set(), []];
  const transport = (i, isUdp) => ({
    start(first, receiver) {
      const transaction = {
        resend(bytes) {
          const query = { ...dns.decode(Buffer.from(bytes)), isUdp };
          const [{ name, type }] = query.questions;
          sent.push({
            server: i + 1,
            name,
            type,
            isUdp,
            at: clock.elapsed(),
            edns: query.additionals.length > 0,
          });
          for (const plan of [wordOf(scripts[i], name, type, query)]
            .flat()
            .map((word) => planOf(word, type, i + 1))) {
            const deliver = () =>
              plan.fail
                ? receiver.fail(plan.fail)
                : receiver.receive(replyTo(query, plan, isUdp), plan.age);
            if (!plan.silent)
              clock.after(() => open.has(transaction) && deliver(), plan.delay ?? 10);
          }
        },
        end: () => open.delete(transaction),
      };
      open.add(transaction);
      transaction.resend(first);
      return transaction;
    },
    close: () => closed.push(i + 1),
  });
  const state = {
    config: readResolvConf(conf),
    servers: scripts.map((_, i) => dnsServer(`s${i + 1}`, transport(i, false), transport(i, true))),
  };
  const source = {
    name: "dns",
    config: () => state.config,
    servers: () => state.servers,
    close: () => state.servers.map((server) => server.close()),
  };
  const hasSearch = /search/.test(conf);
  const database = openDatabase(
    type,
    { search: hasSearch ? undefined : [], ...options },
    () => sources ?? { forward: source, reverse: source },
  );
  onTestFinished(database.close);

  /** Starts a call. Its `text`, `answer` and `took` are set when it ends. */
  function start(name, settings = {}) {
    const [call, began] = [{}, clock.elapsed()];
    new TestLookup(database, name, settings, (result) => {
      if (call.text) throw new Error("the call ended twice");
      Object.assign(call, result, { took: clock.elapsed() - began });
    }).proceed();
    return call;
  }

  /** Makes a call, and lets time pass until it has ended. */
  async function call(name, settings) {
    const started = start(name, settings);
    await clock.advance(600_000, () => started.text);
    return started;
  }

  const queries = () => sent.filter(({ name }) => name !== PROBE);
  const ask = async (name, settings) => (await call(name, settings)).text;
  return { clock, state, database, sent, queries, open, closed, start, call, ask };
}
