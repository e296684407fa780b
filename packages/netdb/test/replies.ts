import dns from "dns-packet";
import { soa } from "../../../test/support/dns";

const TYPES = { A: 1, PTR: 12, AAAA: 28 };

/** A question, and a sound reply to it with a chain of CNAMEs and records that do not belong. */
export function randomReply(random) {
  const type = random.pick(Object.keys(TYPES));
  const name = () =>
    Array.from({ length: 1 + random(3) }, () => random.pick(["a", "B", "x-1", "_c"])).join(".");
  const data = () =>
    ({ A: random.bytes(4).join("."), AAAA: `2001:db8::${1 + random(9999)}`, PTR: name() })[type];
  const chain = Array.from({ length: 1 + random(3) }, (_, i) => `${name()}.n${i}`);
  const ttl = () => 1 + random(5000);
  const aliases = chain
    .slice(1)
    .map((to, i) => ({ type: "CNAME", name: chain[i].toUpperCase(), data: to, ttl: ttl() }));
  const own = Array.from({ length: random(4) }, () => ({
    type,
    name: chain.at(-1),
    data: data(),
    ttl: ttl(),
  }));
  const foreign = [
    { type, name: "other", data: data() },
    { type: "TXT", name: chain.at(-1), data: "text" },
    { type, class: "CH", name: chain.at(-1), data: data() },
  ];
  const bytes = dns.encode({
    type: "response",
    flags: dns.RECURSION_AVAILABLE,
    questions: [{ type, name: chain[0] }],
    answers: [...foreign.slice(random(4)), ...own, ...aliases],
    authorities: soa(ttl(), ttl()),
    additionals: random(2) ? [{ type: "OPT", name: "." }] : [],
  });
  return { question: { name: chain[0], type: TYPES[type] }, bytes: Uint8Array.from(bytes) };
}

/** What a reply says, by dns-packet's reading of it. */
export function slowRecords(bytes, question) {
  const { answers, authorities } = dns.decode(Buffer.from(bytes));
  const of = (type, owner) =>
    answers.filter(
      (one) =>
        one.type === type &&
        one.class === "IN" &&
        !one.flush &&
        one.name.toLowerCase() === owner.toLowerCase(),
    );
  const type = Object.keys(TYPES).find((key) => TYPES[key] === question.type);
  const used = [];
  let canonical = question.name;
  while (
    of(type, canonical).length === 0 &&
    of("CNAME", canonical).length > 0 &&
    !used.includes(of("CNAME", canonical)[0])
  ) {
    used.push(of("CNAME", canonical)[0]);
    canonical = used.at(-1).data;
  }
  const own = of(type, canonical);
  const negative = authorities.find((one) => one.type === "SOA");
  const ttls = [...used, ...own].map((one) => one.ttl);
  if (own.length === 0) ttls.push(negative?.ttl ?? 0, negative?.data.minimum ?? 0);
  return { values: own.map((one) => one.data), canonical, ttl: Math.min(...ttls) };
}
