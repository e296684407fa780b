// Plain lists and columns are exact or rejected. Both tests use the default options, so notes are dropped.
import { formatCidr, maskIP, mergeCidrs, parseCidr, parseRange } from "@inet/cidr";
import { parseCidrList } from "@inet/lists";
import { formatIP, parseEndpoint, parseIPv4 } from "@inet/presentation";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random";
import { randomNetwork } from "./networks";

const merged = (cidrs) => mergeCidrs(cidrs).map(formatCidr).join();

function readOrRefuse(text, options) {
  try {
    return merged(parseCidrList(text, options).merged());
  } catch (error) {
    if (error.code !== "BAD_LIST") throw error;
    return undefined;
  }
}

const NOTATIONS = [
  (n) => n.text,
  (n) => n.last,
  (n) => `${n.first}-${n.last}`,
  (n) => `${n.first} - ${n.last}`,
  (n) => `${n.first}/${n.mask}`,
  (n) => `${n.first} ${n.mask}`,
  (n) => (n.isIPv6 ? n.text : `${n.first} ${n.wild}`),
  (n) => (n.isIPv6 ? n.text : n.first.replace(/\d+$/, "*")),
  (n) => (n.isIPv6 ? `[${n.last}]:443` : `${n.last}:8080`),
];

/** Parses a whole line with the single-value parsers. Returns nothing if it is not a valid entry. */
function spelled(line) {
  const text = line.replace(/#.*|(?:^|\s);.*/, "").replace(/^\s+|[\s,;]+$/g, "");
  if (!text) return [];
  const [, host, mask = ""] = /^(\S+?)[ ,;/]+([^\s,;]+)$/.exec(text) ?? [];
  const inverse = parseIPv4(mask)?.map((byte) => ~byte);
  const known = /^((?:\d+\.){1,3})\*(?:\.\*)*$/.exec(text)?.[1].match(/\d+/g);
  const cidr =
    parseCidr(text) ??
    (/[.:]/.test(mask) || text.includes("/") ? parseCidr(`${host}/${mask}`) : null) ??
    (inverse && parseCidr(`${host}/${formatIP(inverse)}`)) ??
    (known && parseCidr(`${[...known, 0, 0, 0].slice(0, 4).join(".")}/${8 * known.length}`));
  const endpoint = parseEndpoint(text);
  if (cidr) return [{ address: maskIP(cidr.address, cidr.prefix), prefix: cidr.prefix }];
  return endpoint ? [formatIP(endpoint.address)] : parseRange(text.replace(/[,;]/, " "));
}

function edit(random, line) {
  const at = random(line.length);
  const char = random.pick([..."0123456789.:/-* ,;#axO"]);
  const [start, rest] = [line.slice(0, at), line.slice(at + 1)];
  return random.pick([start, start + rest, start + char + rest, start + char + line[at] + rest]);
}

test("a list with one typo gives the same networks, or what the edited line means, or is rejected", () => {
  const random = seeded(3201);
  let refusals = 0;
  for (let round = 0; round < 8000; round++) {
    const isMixed = random(2);
    const own = random.pick(NOTATIONS);
    const lines = Array.from({ length: 2 + random(4) }, () =>
      (isMixed ? random.pick(NOTATIONS) : own)(randomNetwork(random, true)),
    );
    const at = random(lines.length);
    const edited = lines.with(at, edit(random, lines[at]));
    const read = readOrRefuse(edited.join("\n"));
    if (read === undefined) refusals++;
    const whole = edited.map(spelled);
    const allowed = [undefined, merged(lines.flatMap(spelled))];
    if (whole[at]) allowed.push(merged(whole.flat()));
    // A first line that is truncated within its first number is a title, like any other word.
    if (at === 0 && !/^[^#]*[.:][^#]/.test(edited[0]))
      allowed.push(merged(lines.slice(1).flatMap(spelled)));
    expect(allowed, edited.join("\n")).toContain(read);
    if (round % 20 === 0) expect(readOrRefuse(lines.join("\n"))).toBe(allowed[1]);
  }
  expect(refusals).toBeGreaterThan(2000);
});

const TITLES = [
  ["name", "Host Name", "site", "Last Seen At", "id"],
  ["ip", "Public IP", "gateway", "Peer Address", "net"],
];
const TEXTS = [
  "",
  "a",
  "web-1",
  "Oslo, NO",
  "my old host",
  "7",
  "x;y",
  "a|b",
  "::7, ::8",
  "2 (5d ago)",
];

const quoted = (cell) => `"${cell}"`;
const delimited = (mark, isAllQuoted) => (rows) =>
  rows.map((row) =>
    row.map((cell) => (isAllQuoted || cell.includes(mark) ? quoted(cell) : cell)).join(mark),
  );
const aligned = (gap, pad) => (rows) => {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) =>
    row
      .map((cell, i) => cell[pad](widths[i]))
      .join(gap)
      .trimEnd(),
  );
};
const FORMATS = {
  CSV: delimited(","),
  "quoted CSV": delimited(",", true),
  "CSV with semicolons": delimited(";"),
  TSV: delimited("\t"),
  "aligned text": aligned("  ", "padEnd"),
  "widely aligned text": aligned("   ", "padEnd"),
  "text aligned to the right": aligned("  ", "padStart"),
};

function randomTable(random) {
  const kinds = [1, 1, ...Array.from({ length: 1 + random(3) }, () => random(2))];
  kinds.sort(() => random(3) - 1);
  const entry = () => randomNetwork(random, true)[random.pick(["text", "last"])];
  const cell = (kind) => (kind ? (random(4) ? entry() : "") : random.pick(TEXTS));
  const rows = Array.from({ length: 1 + random(6) }, () => kinds.map(cell));
  const column = random.pick([...kinds.keys()].filter((i) => kinds[i]));
  rows[random(rows.length)][column] = entry();
  const expected = merged(rows.map((row) => row[column]).filter(Boolean));
  return { header: kinds.map((kind, i) => TITLES[kind][i]), rows, column, expected };
}

test.each(Object.entries(FORMATS))("a column of %s is read exactly", (_, write) => {
  const random = seeded(3202);
  for (let round = 0; round < 600; round++) {
    const { header, rows, column, expected } = randomTable(random);
    const text = write([header, ...rows]).join("\n");
    expect(readOrRefuse(text, { column: header[column] }), `${header[column]}\n${text}`).toBe(
      expected,
    );
    expect(readOrRefuse(text, { column: column + 1 }), `${column + 1}\n${text}`).toBe(expected);
  }
});

test.each(Object.entries(FORMATS))(
  "without a header, a column of %s is exact or rejected",
  (name, write) => {
    const random = seeded(3203);
    let refusals = 0;
    for (let round = 0; round < 600; round++) {
      const { rows, column, expected } = randomTable(random);
      // A column that is empty in every row leaves no trace in aligned text.
      if (rows[0].some((_, i) => rows.every((row) => !row[i]))) continue;
      const text = write(rows).join("\n");
      // If every row has the same number of words, they are counted as awk counts them.
      const counts = new Set(text.split("\n").map((line) => line.trim().split(/ +/).length));
      if (name.includes("aligned") && counts.size === 1 && rows.flat().join().includes(" "))
        continue;
      const read = readOrRefuse(text, { column: column + 1 });
      if (read === undefined) refusals++;
      else expect(read, `${column + 1}\n${text}`).toBe(expected);
    }
    // In aligned text, the first row must have an entry for the columns to be found.
    expect(refusals).toBeLessThan(name.includes("aligned") ? 200 : 30);
  },
);
