/** Inputs to start from, by their labels. */
export const SAMPLES: Record<string, string> = {
  Address: "[2001:DB8:0:0:0:0:0:1]:443",
  Prefix: "100.72.14.9/10",
  "Legacy IPv4": "192.168.010.1",
  URL: "http://0x7f.1:8080/admin",
  Mistake: "2001:db8::1::2",
  List: "# Our networks\n192.0.2.0/25\n192.0.2.128 255.255.255.128\n198.51.100.4 - 198.51.100.20\n2001:db8::/33\n2001:db8:8000::/33",
  Table: "Site,Network\nOslo,192.0.2.0/25\nParis,192.0.2.128/25",
  Options: "3a 00 05 02 00 00 01 00",
  Route:
    "11 04 04 01 01 00 00 07 20010db8000000000000000000000002 20010db8000000000000000000000001",
  Packet:
    "600a 1b2c 0014 0001 fe80 0000 0000 0000 0000 0000 0000 0001 ff02 0000 0000 0000\n0000 0000 0000 0016 2c00 0502 0000 0100 3a00 0001 0000 002a 8f00 0000",
};
