export const PROTOCOLS: Record<number, string | undefined> = {
  0: "Hop-by-Hop Options",
  4: "IPv4",
  6: "TCP",
  17: "UDP",
  41: "IPv6",
  43: "Routing",
  44: "Fragment",
  47: "GRE",
  50: "ESP",
  51: "AH",
  58: "ICMPv6",
  59: "no next header",
  60: "Destination Options",
  89: "OSPF",
  103: "PIM",
  112: "VRRP",
  132: "SCTP",
  135: "Mobility",
  139: "HIP",
  140: "Shim6",
  143: "Ethernet",
  253: "experiment",
  254: "experiment",
};

export function protocolName(protocol: number): string {
  return PROTOCOLS[protocol] ?? `protocol ${protocol}`;
}
