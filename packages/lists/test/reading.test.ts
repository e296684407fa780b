import { formatCidr } from "@inet/cidr";
import { parseCidrList } from "@inet/lists";
import { describe, expect, test } from "vitest";
import { SAVED_AS } from "../../../test/support/files";
import { readList } from "./read";

/** Each row is the input, the expected result, and options. A regular expression matches a message. */
function expectRows(kind, rows) {
  test.each(rows)("%j", async (content, expected, options) => {
    const wanted = [expected]
      .flat()
      .map((one) => (one instanceof RegExp ? expect.stringMatching(one) : one));
    expect(await readList(kind, content, options)).toEqual(wanted);
    expect(await readList(kind, content, { ...options, pieces: 3 })).toEqual(wanted);
  });
}

const NET = "192.0.2.0/24";

describe("the first field", () => {
  expectRows("addresses", [
    [
      "192.0.2.7\t10\n[::1]:80,x\n::2;x\n::3 ; 192.0.2.9\n;::4\n::5#::6",
      ["192.0.2.7", "[::1]:80", "::2", "::3", "::5"],
    ],
    ['"192.0.2.7","Paris, FR"\n,,\n"",""\n"# note",\n“::1” x', ["192.0.2.7", "::1"]],
    ["192.0.2.7 12:30:45 v1.2.3.4 2026.01.01 00:11:22:33:44:55", "192.0.2.7"],
    ["192.0.2[.]7\n2001:db8[:][:]1\n[::]", ["192.0.2.7", "2001:db8::1", "::"]],
    ["192.0.2.7 192.0.2.8", /^!1 the line has a second address.*--column 1 .*--extract/],
    ["192.0.2.7; ::1", /^!1 the line has a second address/],
    ['192.0.2.7,"Site #1",192.0.2.8', /^!1 the line has a second address/],
    ["192.0.2.7,192.0.2.300", /^!1 the line has a second address/],
    ["192.0.2.7 192.0.2[.]8", /^!1 the line has a second address/],
    [Buffer.from("::1,\x93\xfa\n,,checked\n\x93::2\x94", "latin1"), ["::1", "::2"]],
    [",192.0.2.7", /^!1 the first field is empty; use --column 2 /],
    ["from 192.0.2.7", /^!1 .*elsewhere in the line; use --column 2 /],
    ["192.0.2.1-192.0.2.9", /^!1 this is a range/],
    [`${NET} ; note`, /^!1 a prefix length is not part/],
    ['::1,"two\nlines"\n::2,"open\n::3\nx', ["::1", /^!3 missing closing quote/, "::3", /^!5 /]],
    ['::1,"also\n::2"', /^!1 the line has a second address/],
    ['::1,"a\n::2,"x"\n::3', [/^!1 missing closing quote/, "::2", "::3"]],
    [
      "192.168.001.010",
      /--decimal to read it as 192.168.1.10; use --legacy to read it as 192.168.1.8$/,
    ],
    [
      "192.168.001.010:080\n::ffff:010.000.0.9",
      ["192.168.1.10:80", "::ffff:10.0.0.9"],
      { decimal: true },
    ],
    [
      "Title\n192.0.2.7 x\n'::1' # x\n192.0.2[.]7",
      [/^!1 /, /^!2 whitespace/, "::1", /^!4 /],
      { strict: true },
    ],
  ]);
});

describe("titles", () => {
  const titles = [
    "Block list",
    "2026-01-01 12:30:45",
    "01.02.2026",
    "1/2/2026",
    "2026 list",
    "12:30:45",
    "Version 1.2",
    "v1.2.3",
    "sep=;",
    "https://example.com/a.txt",
    "-----",
    "ip,count",
  ];
  const slips = [
    "192.0.2.O",
    "1O.O.O.1",
    "１０.０.０.１",
    "192.0.2",
    "192.0.2.300",
    "192,0,2,1",
    "l92.0.2.1",
    "192.0..2.1",
    "10/8",
    "2001:db8::g",
    "2001:db8:1",
    "0x7f.1",
    "3221225985",
    "Seen from 192.0.2.1",
    "x 2001:db8::1",
  ];
  expectRows("addresses", [
    ...titles.map((title) => [`${title}\n::1`, "::1"]),
    ...slips.map((slip) => [`${slip}\n::1`, [/^!1 /, "::1"]]),
    ["::1\nTitle", ["::1", /^!2 /]],
  ]);
});

describe("prefixes", () => {
  const forms = [
    "192.0.2.0-192.0.2.255",
    "192.0.2.0 - 192.0.2.255 x",
    "192.0.2.0 –192.0.2.255",
    "192.0.2.0— 192.0.2.255",
    "192.0.2.0 255.255.255.0",
    "192.0.2.0,0.0.0.255,x",
    "192.0.2.0/0.0.0.255",
    "192.0.2.0 / 24",
    "192.0.2.0 /24",
    "192.0.2.*",
    "192.0.2.0/24 ; SBL1",
    "192.0.2.0/24 - 2026 note",
    '"192.0.2.0 255.255.255.0",x',
  ];
  expectRows("prefixes", [
    ...forms.map((form) => [form, NET]),
    [Buffer.from("192.0.2.0\x96192.0.2.255", "latin1"), NET],
    [
      "198.51.100.1-198.51.100.3\n::-::ff\n10.*\n10.7.*.*\nfe80::%br-0/64",
      ["198.51.100.1/32+198.51.100.2/31", "::/120", "10.0.0.0/8", "10.7.0.0/16", "fe80::/64"],
    ],
    [
      "2001:db8:: ffff:ffff::\n0.0.0.0/0.0.0.0\n10.0.0.1/255.255.255.255\n192.0.2.1 - bad host",
      ["2001:db8::/32", "0.0.0.0/0", "10.0.0.1/32", "192.0.2.1/32"],
    ],
    ["10.0.0.0 0.0.0.0", /^!1 0.0.0.0 is \/0 as a netmask but \/32 as a wildcard/],
    ["10.0.0.0 255.255.255.255", /is \/32 as a netmask but \/0 as a wildcard/],
    ["127.0.0.0 127.255.255.255", /could be a mask or a second address/],
    ["192.0.2.1 224.0.0.0", /could be a mask or a second address/],
    ["192.0.2.1 63.255.255.255", /could be a mask or a second address/],
    ["192.0.2.0 192.0.2.255", /second address.*--column 1-2/],
    ["192.0.2.0 255.255.0", /not a valid netmask/],
    ["192.0.2.0 255.0.255.0", /not a valid netmask/],
    ["192.0.2.1-5", "192.0.2.1/32+192.0.2.2/31+192.0.2.4/31"],
    ["192.0.2.9-5", /from 9 to 255/],
    ["192.0.2.1- 50", /at the end of a range/],
    ["192.0.2.1,50", /at the end of a range/, { column: "1-2" }],
    ["192.0.2.1 - 50", /at the end of a range/, { legacy: true }],
    ["192.0.2.1 - 192.0.2.300", /at the end of a range.*above 255/],
    ["192.0.2.9-192.0.2.1", /ends before it starts/],
    ["192.0.2.9-::1", /IPv4 and the other is IPv6/],
    ["10.0.0.0/8-11.0.0.0", /without a prefix length/],
    ["10.1.0.0-255.255.0.0", /looks like a mask/],
    ["10.*.7.*", /only replace whole trailing octets/],
    ["192.0.2.0/33 ; SBL1", /0 to 32/],
    [
      "192.000.002.000 - 192.000.002.255 , 000 , x\n192.000.002.000/024",
      [NET, NET],
      { decimal: true },
    ],
    ["192.0.2.*", /not allowed in strict mode/, { strict: true }],
    ["192.0.2.0/24 ; SBL1", /text follows the prefix length/, { strict: true }],
  ]);
});

// The right column is what `ip route` and inet_net_pton return for the left, if they accept it.
describe("legacy notation", () => {
  expectRows("prefixes", [
    [
      "10/8\n172.16/12\n192.168.1/24\n0x0a/8\n0xac10/12",
      ["10.0.0.0/8", "172.16.0.0/12", "192.168.1.0/24", "10.0.0.0/8", "172.16.0.0/12"],
      { legacy: true },
    ],
    [
      "167772160/8\n172.16.258/24\n127.1",
      ["10.0.0.0/8", "172.16.1.2/24", "127.0.0.1/32"],
      { legacy: true },
    ],
    ["300/8\n10.300/16\n10/33", [/^!1 /, /^!2 /, /^!3 .*0 to 32/], { legacy: true }],
    ["172.16/12", /--legacy to read it as 172.16.0.0\/12$/],
  ]);
});

describe("--column", () => {
  expectRows("prefixes", [
    [
      `Site;Network\n"Paris; ""FR""";${NET}\n; note\n;${NET}\nOslo ; ${NET}\nRome;\n`,
      [NET, NET, NET],
      { column: "network" },
    ],
    [
      `Title\n# site\tnet work\nNew York, US\t${NET}\n\t"${NET}"`,
      [NET, NET],
      { column: "Net Work" },
    ],
    [
      `a,b,c\n"two\nlines, too",Site #1,${NET}\nx,y`,
      [NET, /^!4 the line has no field 3/],
      { column: "3" },
    ],
    [`deny   ${NET}  ::1 # x\n"a b" ${NET}`, [NET, NET], { column: "2" }],
    [`${NET}\n${NET},::1\n${NET},x`, [NET, NET, NET], { column: "1" }],
    [`${NET} - - "a (b; c), d"`, NET, { column: "1" }],
    [
      "Start\tEnd\n192.0.2.0\t192.0.2.255\t99\n192.0.2.0\t\t1",
      [NET, /^!3 .*end of a range/],
      { column: "1-2" },
    ],
    ["x,192.0.2.255,192.0.2.0", NET, { column: "3-2" }],
    [
      `a,192.0.2.O/24\nb,"${NET} ::1"\nc,${NET}`,
      [/^!1 unexpected character "O"/, /^!2 /, NET],
      { column: "2" },
    ],
    [
      `Site,Net\nx,${NET}`,
      /^!2 no header above this line has a column named "Network"/,
      { column: "Network" },
    ],
  ]);
});

describe("--extract", () => {
  const extract = true;
  expectRows("prefixes", [
    [
      '{"t":"2026-01-01T10:30:00","a":["192.0.2.0\\/24","2001:db8::/32"],"b":"x\\n10.0.0.1"}',
      [NET, "2001:db8::/32", "10.0.0.1/32"],
      { extract },
    ],
    [
      "deny 192.0.2.0/24; inetnum: 192.0.2.0 - 192.0.2.255\npermit ip 192.0.2.0 0.0.0.255 any 192.0.2.*",
      [NET, NET, NET, NET],
      { extract },
    ],
    [
      "inet 192.0.2.0  netmask 255.255.255.0, 192.0.2.0/255.255.255.0. 192.0.2.0–192.0.2.255",
      [NET, NET, NET],
      { extract },
    ],
    [
      "http://192.0.2.1/8 a/192.0.2.2/16/x 192.0.2[.]3/1a",
      ["192.0.2.1/32", "192.0.2.2/32", "192.0.2.3/32"],
      { extract },
    ],
    [
      "v 1.02.3.4\n\nx 192.168.001.010 192.0.2.0/33",
      [/^!3 .*--decimal/, /^!3 .*0 to 32/],
      { extract },
    ],
    ["x 192.168.1.010/24", "192.168.1.10/24", { extract, decimal: true }],
  ]);
  expectRows("addresses", [
    ["from [::1]:80 to 192.0.2.0/24, 10.*.*.*", ["::1", "192.0.2.0"], { extract }],
  ]);

  test.each([61, 1000, 1 << 20])(
    "one line of 200 kB loses nothing, in pieces of %i",
    async (pieces) => {
      const expected = Array.from({ length: 5000 }, (_, i) => `10.${i >> 8}.${i & 255}.0/24`);
      const line = expected
        .map((text, i) =>
          i % 2 ? `"${text.replace("/", "\\/")}"` : text.replace(/(.*)0\/24/, "$10 - $1255"),
        )
        .join(" ".repeat(15));
      expect(await readList("prefixes", line, { extract, pieces })).toEqual(expected);
    },
  );
});

test.each(Object.entries(SAVED_AS))(
  "a table saved with %s reads the same a byte at a time",
  async (_, save) => {
    const saved = save(`Site,Network\nOslo,${NET}\nRome,::/0\n`);
    expect(await readList("prefixes", saved, { column: "Network", pieces: 1 })).toEqual([
      NET,
      "::/0",
    ]);
  },
);

test("a stray quote in the comment of a quoted line opens no cell", async () => {
  expect(await readList("prefixes", '"10.0.0.0/8 # 19""\n"::1"')).toEqual([
    "10.0.0.0/8",
    "::1/128",
  ]);
});

const notes = true;

describe("a length, a mask or a last address in another field", () => {
  expectRows("prefixes", [
    [
      "192.0.2.0,24\n2001:db8::|32|x\n10.0.0.1 32",
      [/^!1 "24" looks like a prefix length.*--column 1\/2 .*--column 1 /, /^!2 /, "10.0.0.1/32"],
    ],
    ["192.0.2.0,24\n10.0.0.0/8", [/^!1 "24" looks like a prefix/, "10.0.0.0/8"]],
    [
      "10.0.0.1 8\n10.1.0.0 16\n10.2.0.0 16\n10.3.0.0 16",
      ["10.0.0.1/32", /^!2 "16" looks like a prefix/, /^!3 /, /^!4 /],
    ],
    [
      "192.0.2.64 26\n192.0.2.7 9\n192.0.2.9 8",
      ["192.0.2.64/32", "192.0.2.7/32", "192.0.2.9/32"],
      { notes },
    ],
    ["192.0.2.7 32\n192.0.2.8 32", ["192.0.2.7/32", "192.0.2.8/32"], { notes }],
    ["192.0.2.0,New York,24", ["192.0.2.0/32", /^~1 .*--column N\/M/], { notes }],
    [
      "192.0.2.0,24\n192.0.2.0,/24\n192.0.2.0,255.255.255.0\n192.0.2.0,0.0.0.255\n-,-",
      [NET, NET, NET, NET],
      { notes, column: "1/2" },
    ],
    [
      "0.0.0.0 0.0.0.0\n10.0.0.1 255.255.255.255\n10.0.0.1 0.0.0.0\n10.0.0.1 3\n10.0.0.0 -",
      ["0.0.0.0/0", "10.0.0.1/32", /^!3 .*wildcard/, /^!4 host bits/, /^!5 /],
      { column: "1/2" },
    ],
    ["net-work,len\n192.0.2.0,24", NET, { column: "net-work/len" }],
    ["192.0.2.0 netmask 0xffffff00\n192.0.2.0, wildcard bits 0.0.0.255", [NET, NET]],
    [
      "192.0.2.1:8080\n[2001:db8::1]:3128\n192.0.2.1:65536",
      ["192.0.2.1/32", "2001:db8::1/128", /^!3 /],
    ],
    [
      '"0","16777215"\n3221225985 500',
      [/^!1 the line has a second address.*--column 1-2/, "192.0.2.1/32"],
      { legacy: true },
    ],
    ["0,16777215", "0.0.0.0/8", { legacy: true, column: "1-2" }],
  ]);
});

describe("headers and separators", () => {
  const column = "ip";
  expectRows("addresses", [
    [
      "#separator \\x09\n#fields\tts\tip\tpeer\n#types\ta\tb\tc\n1\t-\t::2\n2\t::1\t::2",
      "::1",
      { column, notes },
    ],
    ["#Fields: ip peer\n::1 ::2\n#Fields: peer ip\n::2 ::3", ["::1", "::3"], { column, notes }],
    ["# ip list\nname,ip\n::9,::1", "::1", { column, notes }],
    ["Our ip report\npeer,x,ip\n::2,::3,::1", "::1", { column }],
    ["# each ip is listed\n::2 ::1", /^!2 no header above/, { column }],
    ["| name | ip |\n|---|---|\n| a | ::1 |", "::1", { column }],
    ["ip\n::1\n::2", ["::1", "::2"], { column, notes }],
    ["a,,::1\nb,-,::2", /^!0 .*no valid address in column 2$/, { column: 2 }],
    ["deny ::1;\nallow ::2; # x", ["::1", "::2"], { column: 2 }],
    ["::1|x\n|::2", ["::1", /^!2 .*--column 2/]],
  ]);
  expectRows("names", [["# our hosts\nsite,host\nOslo,web", "web", { column: "host", notes }]]);
});

describe.each([{}, { extract: true }])("a registry's delegated file, with %j", (options) => {
  const head =
    "# comment\n2.3|arin|1700000000000|3|19700101|20260101|-0500\narin|*|ipv4|*|1|summary\n";
  expectRows("prefixes", [
    [
      `${head}arin|US|asn|1|1|x\narin||ipv4|192.0.2.0|96||reserved\narin|US|ipv6|2001:db8::|32|x`,
      ["192.0.2.0/26+192.0.2.64/27", "2001:db8::/32"],
      { ...options, notes },
    ],
    [
      "arin|US|ipv4|192.0.2.0|0|\narin|US|ipv4|255.255.255.0|257|\narin|US|ipv4|x|1|\n::1",
      [/^!1 .*count is 0/, /^!2 .*run past/, /^!3 .*start is not a valid/, /^!4 .*must start with/],
      options,
    ],
  ]);
});

describe("notes on what extraction assumed or skipped", () => {
  const options = { extract: true, notes };
  expectRows(
    "prefixes",
    [
      [
        "[0.0.0.0/0.0.0.0:2181] /0:0:0:0:0:0:0:0/0:0:0:0:0:0:0:0:2181",
        ["0.0.0.0/32", "0.0.0.0/32", "::/128", "::/128"],
      ],
      [
        "faddr 192.0.2.7/0 2001:db8::1/15 ::/128",
        [/^!1 host bits.*--addresses/, /^!1 host bits/, "::/128"],
      ],
      [
        '192.0.2.0%2F24 "192.0.2.0","255.255.255.0" {"ip":"192.0.2.0","netmask":"255.255.255.0"}',
        [NET, NET, NET],
      ],
      ["inet 192.0.2.0 netmask 0xffffff00\n192.0.2.0, wildcard bits 0.0.0.255", [NET, NET]],
      [
        '["10.0.0.1","10.0.0.2","10.0.0.3","224.0.0.0"] Chrome/91.0.864.59',
        ["10.0.0.1/32", "10.0.0.2/32", "10.0.0.3/32", "224.0.0.0/32"],
      ],
      [
        "x\n198.51.100.1/22\n10.0.0.1/8",
        [
          "198.51.100.1/22",
          "10.0.0.1/8",
          /^~2 cleared the host bits of 2 entries \(first on line 2; use --addresses/,
        ],
      ],
      ["route 0.0.0.0/0.0.0.0", "0.0.0.0/0"],
      ["10.0.0.0/8\ndeny 0.0.0.0/0", ["10.0.0.0/8", "0.0.0.0/0", /^~2 a \/0 covers/]],
      ["192.0.2.0 - 192.0.2.255", [NET, /^~1 read 1 range with spaces/]],
      ["192.0.2.0,192.0.2.255", ["192.0.2.0/32", "192.0.2.255/32", /in pairs.*--column N-M/]],
      [
        '"start": "192.0.2.4",\n"end": "192.0.2.7"',
        ["192.0.2.4/32", "192.0.2.7/32", /^~2 .*in pairs/],
      ],
      ["192.0.2.0,24", ["192.0.2.0/32", /their prefix length.*--column N\/M/]],
      ['"ip": "192.0.2.0",\n  "prefixLength": 24', ["192.0.2.0/32", /^~1 .*their prefix length/]],
      ["192.0.2.1-50", ["192.0.2.1/32", /end of a range/]],
      [
        "addr:10.0.0.3 Bcast:10.0.0.2 x\nMask:255.0.0.0 0.0.0.255x mask 0.0.0.0",
        ["10.0.0.3/32", "10.0.0.2/32", /^~2 skipped 2 masks/],
      ],
      [
        "::1 192.0.2.300 172.16/12 2001:db8::g 10.7.*\n1.02.3.4",
        [
          "::1/128",
          /^~1 skipped 4 malformed addresses \(first on line 1\); .*zero-padded address \(first on line 2; use --decimal/,
        ],
      ],
    ].map((row) => [...row, options]),
  );
  expectRows("addresses", [
    [
      "inet 10.0.0.1 netmask 255.0.0.0 to 255.255.255.255 10.0.0.2 0.0.0.0",
      ["10.0.0.1", "255.255.255.255", "10.0.0.2", "0.0.0.0"],
      options,
    ],
  ]);
});

describe("advice", () => {
  const long = "x".repeat(70_000);
  expectRows("prefixes", [
    [long, /64 KiB; use --extract/],
    [long, /64 KiB$/, { column: 1 }],
    [long, /64 KiB$/, { strict: true }],
    ["x 192.0.2.1 224.0.0.0", /use a prefix length instead$/, { extract: true }],
    [
      "::1\nfrom ::2 # ::3\nprose\n192.0.2.300",
      ["::1/128", "::2/128", /^!4 /],
      { extract: true, keepsPlain: true },
    ],
  ]);
});

describe("text after an entry", () => {
  const GOOD = "10.0.0.0/8";
  const damaged = [
    "10.0.2.0 2555.255.255.0",
    "10.0.2.0 x55.255.255.0",
    "10.0.2.0 255",
    "10.0.2.0 -",
    "10.0.2.0 - 10.0.2",
    "10.0.2.1 5",
    "10.0.2.1;24",
    "10.0.0.0/1 6",
    "2001:db8:: ab/64",
    "2001:db8:: - 2001",
    "203.0.113.0/2",
    "192.0.2.7/0",
    "::ffff:10.0.0.0/24",
  ];
  test.each(damaged)("%s is rejected and skipped, wherever it appears", (line) => {
    for (const lines of [
      [line, GOOD],
      [GOOD, line],
    ]) {
      const problems = [];
      const list = parseCidrList(lines.join("\n"), { onProblem: (one) => problems.push(one.line) });
      expect(problems).toEqual([1 + lines.indexOf(line)]);
      expect([...list.merged()].map(formatCidr)).toEqual([GOOD]);
    }
  });
  expectRows("prefixes", [
    ["203.0.113.0/2", /^!1 host bits/, { strict: true }],
    ["x,203.0.113.0/2", /^!1 host bits/, { column: 2 }],
    [`${GOOD}\n192.0.2.128/25 nomatch`, [GOOD, "192.0.2.128/25", /^~2 .*"nomatch"/], { notes }],
    [`${GOOD} a\n${NET} b\n::/0`, [GOOD, NET, "::/0"], { notes }],
    [`${GOOD}\n10.0.2.1 2026-01-01\n::1 db1.example`, [GOOD, "10.0.2.1/32", "::1/128"]],
    [`${GOOD}\n10.0.2.1 5\n10.0.2.3 700`, [GOOD, "10.0.2.1/32", "10.0.2.3/32"]],
    ['10.0.2.1,12\n10.0.2.3,"1,500"', ["10.0.2.1/32", "10.0.2.3/32"]],
    ["::1 db1\n::2 web1", ["::1/128", "::2/128"]],
    ["10.0.2.1 5 Jan 2026\n10.0.2.3 v1.2.3\n::2 x", ["10.0.2.1/32", "10.0.2.3/32", "::2/128"]],
    ["10.0.0.0,24\n10.0.1.0,23", [/^!1 "24"/, "10.0.1.0/32"]],
    ["a 10.0.0.1 - 10.0.0.9", ["10.0.0.1/32", /^~1 .*end of a range/], { notes, column: 2 }],
    ["a,192.0.2.0 /24", NET, { column: 2 }],
    ["::1 localhost\nfd00::1 db", ["::1/128", "fd00::1/128"]],
    ["10.0.2.1 7.4.1\n10.0.2.3 8.0.12", ["10.0.2.1/32", "10.0.2.3/32"]],
    ["192.0.2.1 ; 255.0.0.0", ["192.0.2.1/32", /^~1 skipped 1 comment/], { notes }],
    ["asn,prefix,name\n13335,192.0.2.0/24,x", /^!2 .*--column 2 (?!.*legacy)/],
    [`network,country\n${NET},NO`, NET, { notes }],
    [`Block list\nnetwork,country\n${NET},NO`, [/^~1 skipped 1 line /, NET], { notes }],
    [`evil.example,spam\n${NET},spam`, [/^~1 skipped 1 line /, NET], { notes }],
  ]);
});

describe("the shape of a table", () => {
  const column = "ip";
  const [ONE, TWO] = ["192.0.2.1", "192.0.2.2"];
  const kubectl = `NAME   Host Name   IP          PEER
a      my host                 10.0.0.1
b                  ${ONE}   10.0.0.2
c      web         ${TWO}`;
  const netstat = `Active Internet connections (servers and established)
Proto Recv-Q Send-Q Local Address           Foreign Address         State
tcp        0      0 10.0.0.1:22             ${ONE}:5000          ESTABLISHED
udp        0     36 10.0.0.1:53             [::1]:1
tcp6       0      0 [2001:db8:aaaa:bbbb:cccc::1]:443 [::2]:2 TIME_WAIT`;
  const foreign = [`${ONE}:5000`, "[::1]:1", "[::2]:2"];
  expectRows("addresses", [
    [kubectl, [ONE, TWO], { column, notes }],
    [kubectl, [ONE, TWO], { column: 3, notes }],
    [kubectl, ["10.0.0.1", "10.0.0.2"], { column: "peer", notes }],
    [kubectl.replaceAll(" ", "\xa0").replace("NAME", "\x1b[1mNAME\x1b[0m"), [ONE, TWO], { column }],
    [netstat, foreign, { column: "Foreign Address" }],
    [netstat, foreign, { column: "Foreign" }],
    [netstat, foreign, { column: 5 }],
    [netstat, [/^!3 several columns/, /^!4 /, /^!5 /], { column: "Address" }],
    [
      `State   Local Address:Port   Peer Address:Port\nESTAB         10.0.0.1:22       ${ONE}:80`,
      `${ONE}:80`,
      { column: 3 },
    ],
    [
      `NAME                    INT       IP\n東京本社営業部サーバー            ${ONE}`,
      ONE,
      { column },
    ],
    [`ip        note\n::1       a\n${TWO}:65535 old box`, ["::1", `${TWO}:65535`], { column }],
    [`ip              V\n${ONE}      4`, ONE, { column }],
    [`Host Name ip peer\na ${ONE} ::7`, /^!2 .*column is ambiguous/, { column }],
    [`web ${ONE} ::7\nx             ::8`, ONE, { column: 2 }],
    [`ip\tn\n${ONE}\t"\n${TWO}\t"`, /^!2 a quoted cell runs/, { column }],
    [`n,ip\na,10.x.x.x\nb,${ONE}`, [/^!2 /, ONE], { column }],
    [`+----+\n| ip |\n+----+\n| ::1 |\n+----+`, "::1", { column, notes }],
    [`Public IP   IP\n10.0.0.1    ${ONE}`, ONE, { column }],
    [`name      ip      peer\na ${ONE} 10.0.0.1`, ONE, { column }],
    [`name      ip\na         ${ONE}\nb ${TWO}`, [ONE, TWO], { column }],
    [`a  ip         b\n1  ${ONE}  x\n22222 ${TWO}`, [ONE, /^!3 .*not aligned/], { column }],
    [`a               10.0.0.1\nbb  ${ONE}   10.0.0.2`, ONE, { column: 2 }],
    [`a.example ${ONE} "GET /" "198.51.100.7, 203.0.113.9, 198.51.100.8"`, ONE, { column: 2 }],
    [`a ${ONE} ::7, ::8\nb ${TWO} ::9`, [ONE, TWO], { column: 2 }],
    [`a ${ONE} ::7, ::8`, /^!1 cannot determine the column separator/, { column: 2 }],
    [`a\t\t::7\nb\t${ONE}\t::8`, ONE, { column: 2 }],
    [`a\t\t${ONE}\nlong-name\t${TWO}`, [ONE, TWO], { column: 2 }],
    [`n\tip\tpeer\tnote\na\t\t::7\nb\t${ONE}`, ONE, { column }],
    [`n,ip,peer\n${"a,,::7\n".repeat(200)}b,${ONE},`, ONE, { column, notes }],
    [`n,ip\n${"a,\n".repeat(200)}b,${ONE}`, ONE, { column, notes }],
    [`n,peer,ip\nParis, FR,::7,${ONE}`, /^!2 .*column is ambiguous/, { column }],
    [`n,ip\na,${ONE},extra\nb,${TWO}`, [ONE, TWO], { column }],
    [`time ip text\n1 ${ONE} from ::7 now\n2 ${TWO} a ::7 b`, [ONE, TWO], { column }],
    [`n,ip\na,"${ONE} ; ${TWO}"`, /^!2 the cell has a second/, { column }],
    [`n,ip\na,"${ONE} # x\n${TWO}"`, /^!2 the cell has a second/, { column }],
    [`n,ip\na,${ONE}\n#2 office,${TWO}`, [ONE, /^~3 skipped 1 comment/], { column, notes }],
    [`ip,ip\n${ONE},${TWO}`, /^!2 several columns/, { column }],
    [`Site,Net\nx,${ONE}\ny,${TWO}`, /^!2 .*"ip"; the header has "Site", "Net"$/, { column }],
  ]);
});

test("a stray quote on every line invalidates each line separately", async () => {
  const read = await readList("prefixes", `::1\n${'x","\n'.repeat(250)}::2`);
  expect(read).toEqual([
    "::1/128",
    ...Array.from({ length: 250 }, (_, i) => `!${i + 2} missing closing quote`),
    "::2/128",
  ]);
});

describe("free text in an unsupported notation", () => {
  const read = (text) => readList("prefixes", text, { extract: true, notes });
  const signs = {
    "in pairs": [
      "start,end\n10.0.0.1,10.0.0.50",
      '{"start":"10.0.0.1","end":"10.0.0.50"}',
      "10.0.0.1 to 10.0.0.50",
      "10.0.0.1..10.0.0.50",
      "10.0.0.1~10.0.0.50",
    ],
    "their prefix length": [
      "10.0.0.0/ 8",
      "192.0.2.0 sales 24",
      "192.0.2.0 marketing 24",
      "10.0.0.0/8_net",
      "[2001:db8::]/32",
      "10.0.0.0\\24",
      "10.0.0.0,a,8",
      "10.0.0.0\u200b/8",
    ],
    "the end of a range": ["2001:db8::1-ff", "2001:db8::*", "10.0.0.0/24-10.0.5.0/24"],
    "malformed address": [
      "10.0.1-5.0/24",
      "10.0.0.[1-50]",
      "2001:db8:*",
      "2001%3Adb8%3A%3A1",
      "10\\.0\\.0\\.1",
      "10(.)0(.)0(.)1",
    ].map((text) => `::1\n${text}`),
    "from comments": [
      "# deny 10.0.0.1",
      "deny 10.0.0.1; # was 10.0.0.2",
      "  //deny 10.0.0.1",
      '"10.0.0.9", // 10.0.0.2',
      `/* old:${"\nx".repeat(300)}\n10.0.0.1 */`,
    ],
    "binary data": [`${"::1\n".repeat(999)}${[..."10.0.0.1\n"].join("\0")}`],
    "a routing table": ["10.0.0.0 192.0.2.1 255.0.0.0 UG"],
  };
  test.each(
    Object.entries(signs).flatMap(([sign, texts]) =>
      texts.map((text) => [sign, text.slice(-40), text]),
    ),
  )("gets a message about %s for %j", async (sign, _, text) => {
    expect((await read(text)).at(-1)).toContain(sign);
  });

  test.each([
    "/10.10.34.12:3888 got /10.10.34.13:42624",
    "::1 dsl-059.45.101.203.example.net",
    "from 10.0.0.4 port 30 to 192.0.2.1 Dec 30",
    "::1 Linux version 2.6.5-1.358",
    "Server listening on 0.0.0.0 port 22.",
    '10.0.0.0 - - [24/Dec/2026:10:30:24 +0000] "GET //x HTTP/1.1" 200 512 "http://9.0.0.9/#a"',
    "worker #3 client 10.0.0.1#53 /* x */ sent 10.0.0.1",
    "SRC=10.0.0.1 DST=10.0.0.9\nSRC=10.0.0.2 DST=10.0.0.9",
    "Failed from 10.0.0.1\nAccepted from 10.0.0.3",
  ])("is not reported for %s", async (text) => {
    expect((await read(text)).join("\n")).not.toMatch(/^[~!]/m);
  });

  test("gets no column suggestion if it is JSON", async () => {
    expect((await read('{"ip":"10.0.0.0","length":8}')).at(-1)).toMatch(
      /length \(first on line 1\)$/,
    );
  });

  test.each([1, 99])(
    "is rejected if UTF-16 continues as ASCII, in pieces of %i",
    async (pieces) => {
      const mixed = Buffer.concat([
        Buffer.from("\ufeff::1\n", "utf16le"),
        Buffer.from("192.0.2.2\n"),
      ]);
      await expect(readList("prefixes", mixed, { extract: true, pieces })).rejects.toThrow(
        /another encoding/,
      );
    },
  );
});
