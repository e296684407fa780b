// The cases that every runtime must pass. Each pairs an outcome with the value from a specification.
import * as inet from "@inet/all";

const { parseIP, formatIP, toHex, fromHex } = inet;
const route = ["fd00::2", "fd00::301"].map(parseIP);

/** A pcap file of raw IPv6 with one empty packet. */
async function firstPacket() {
  const head = `d4c3b2a102000400${"00".repeat(8)}00000400e5000000${"00".repeat(8)}2800000028000000`;
  const packet = `6000000000003b40${"1".padStart(32, "0")}${"2".padStart(32, "0")}`;
  for await (const { parsed } of inet.readCapture(fromHex(head + packet)))
    return inet.describeChain(parsed[0]);
}

function codeOf(call) {
  try {
    return call();
  } catch (error) {
    return error.code;
  }
}

export async function runCases() {
  const resolver = inet.createResolver({
    hosts: "::1 me",
    services: "syslog 514/udp",
    reverseLookup: (address) =>
      address === "192.0.2.1" ? ["10.1.1.1", "you"] : new Promise(() => {}),
    timeout: 50,
  });
  const name = (address, flags) =>
    resolver.getnameinfo({ address, port: 514 }, flags).then(
      ({ host, service }) => `${host} ${service}`,
      (error) => error.code,
    );
  const log = Uint8Array.from("::1\nfrom 192.0.2.1:80", (char) => char.charCodeAt(0));
  const addresses = inet.createAddrResolver({ hosts: "192.0.2.1 web", services: "http 80/tcp" });
  const typeZero = inet.buildRouting({ type: 0, addresses: route });
  return [
    [formatIP(parseIP("2001:0:0:DB8:0:0:0:1")), "2001:0:0:db8::1"],
    [inet.inet_ntop(inet.AF_INET6, parseIP("::102:304")), "::1.2.3.4"],
    [inet.diagnoseIP("192.168.010.1").index, 8],
    [inet.formatEndpoint(inet.parseEndpoint("[FE80::1%br-lan]:80")), "[fe80::1%br-lan]:80"],
    [inet.inet_ntoa(inet.inet_addr("0x7f.1")), "127.0.0.1"],
    [toHex(inet.buildOptions([inet.tunnelLimitOption(3)], { nextHeader: 59 })), "3b00040103010100"],
    [codeOf(() => inet.parseOptions(fromHex("11001e05aaaaaaaa"))), "OVERRUN"],
    [
      toHex(inet.buildRouting({ type: 3, addresses: route, destination: parseIP("fd00::1") })),
      "00010302fe5000000203010000000000",
    ],
    [formatIP(inet.inet6_rthdr_getaddr(inet.fromRfc3542(typeZero), 2)), "fd00::301"],
    [inet.parsePacket(fromHex(`6000000000080001${"00".repeat(32)}3b00050200000100`)).protocol, 59],
    [
      toHex(inet.CMSG_DATA(inet.buildControl([{ level: 41, type: 52, data: fromHex("09") }]))),
      "09",
    ],
    [inet.createCidrSet(["10.0.0.0/8"]).has("::ffff:10.0.0.1"), true],
    [inet.mergeCidrs(["10.0.1.0/24", "10.0.0.0/24"]).map(inet.formatCidr).join(), "10.0.0.0/23"],
    [inet.parseCidrList("a,192.0.2.0,24\n", { column: "2/3" }).toSet().has("192.0.2.9"), true],
    [inet.classifyIP("100.64.0.1").kind, "shared"],
    [inet.getnameinfoSync(inet.encodeSockaddr({ address: "::1", port: 80 }), 3).service, "80"],
    [inet.parseLines(log).family.slice(0, 2).join(), "6,0"],
    [inet.formatIPv6At(inet.findAddresses(log).bytes, 16), "::ffff:192.0.2.1"],
    [
      (await addresses.getaddrinfo("WEB", "http"))
        .map(({ address, port }) => `${formatIP(address)} ${port}`)
        .join(),
      "192.0.2.1 80",
    ],
    [
      await new Promise((resolve) => addresses.lookup("web", (_, address) => resolve(address))),
      "192.0.2.1",
    ],
    [await firstPacket(), "no next header"],
    [await name("::1", inet.NI_DGRAM), "me syslog"],
    [await name("::ffff:192.0.2.1"), "you 514"],
    [await name("192.0.2.2", inet.NI_NAMEREQD), "EAI_AGAIN"],
  ];
}

/** Both directions through a server that knows 192.0.2.1 as from-dns.example, and web.test. */
export async function runServerCases(server) {
  const options = { hosts: "", services: "", servers: [server] };
  const found = await inet
    .createAddrResolver({ ...options, search: [] })
    .getaddrinfo("web.test", 80, { socktype: 1 });
  return [
    [(await inet.createResolver(options).getnameinfo("192.0.2.1")).host, "from-dns.example"],
    [
      found
        .map(({ address }) => formatIP(address))
        .sort()
        .join(),
      "127.0.0.1,::1",
    ],
  ];
}
