import { ptr, RCODE, startDns, startDoh, zone } from "../support/dns";

const FAILURE = { rcode: RCODE.SERVFAIL };

// A name with several addresses has them on loopback, so sorting them needs no other interface.
const inZone = zone({
  "four.corp.test": ["192.0.2.4"],
  "four.corp.test.corp.test": ["192.0.2.44"],
  "six.corp.test": ["2001:db8::6"],
  "both.corp.test": ["127.0.0.9", "::1"],
  "alias.corp.test": (type) => ({
    answers: [
      { type: "CNAME", data: "four.corp.test", ttl: 60 },
      ...(type === "A" ? [{ name: "four.corp.test", type, data: "192.0.2.4", ttl: 60 }] : []),
    ],
  }),
  "failing.corp.test": FAILURE,
});

function answer(name, type) {
  if (type === "PTR") return name === "66.100.51.198.in-addr.arpa" ? FAILURE : ptr("peer.example");
  if (name === "peer.example") return { answers: [{ type: "A", data: "192.0.2.9" }] };
  return inZone(name, type);
}

/** The DNS server that the released programs expect, at `address`, and over HTTP at `url`. */
export async function startReleasedDns() {
  const [dns, doh] = await Promise.all([startDns(answer), startDoh(answer)]);
  const close = () => {
    dns.close();
    doh.close();
  };
  return { ...dns, url: doh.url, close };
}
