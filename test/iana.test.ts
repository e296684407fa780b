import { classifyIP, parseCidr } from "@inet/all";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fromBig, holds, span } from "../packages/cidr/test/model";
import { describeWith, readData, testData } from "./support/needs";

const column = (text) => ({ True: true, False: false })[text.split(" ")[0]] ?? null;

const readRows = (family) =>
  parse(readData(`iana/iana-ipv${family}-special-registry.csv`), { columns: true }).flatMap((row) =>
    row["Address Block"].match(/[\w.:]+\/\d+/g).map((block) => ({
      block,
      name: row.Name.replaceAll('"', ""),
      rfc: Number(/\d+/.exec(row.RFC)[0]),
      source: column(row.Source),
      destination: column(row.Destination),
      forwardable: column(row.Forwardable),
      globallyReachable: column(row["Globally Reachable"]),
      reservedByProtocol: column(row["Reserved-by-Protocol"]),
    })),
  );

describeWith([testData], "IANA's registries", () => {
  const rows = [4, 6].flatMap(readRows);
  const inside = (block, address) => holds(parseCidr(block), address);

  function expected(address) {
    if (inside("::ffff:0:0/96", address)) return expected(address.slice(12));
    const [registry = null] = rows
      .filter((row) => inside(row.block, address))
      .sort((a, b) => parseCidr(b.block).prefix - parseCidr(a.block).prefix);
    if (inside("64:ff9b::/96", address))
      return { registry, global: expected(address.slice(12)).global };
    if (inside("2002::/16", address))
      return { registry, global: expected(address.slice(2, 6)).global };
    const isExcluded = ["224.0.0.0/4", "ff00::/8", "::/96"].some((block) => inside(block, address));
    const isAssigned =
      address.length === 4 || (inside("2000::/3", address) && !inside("3ffe::/16", address));
    return {
      registry,
      global: !isExcluded && (registry ? registry.globallyReachable === true : isAssigned),
    };
  }

  test.each(rows)("both ends of $block, and just outside them", ({ block }) => {
    const { bits, first, last } = span(parseCidr(block));
    for (const value of [first - 1n, first, last, last + 1n].filter(
      (v) => v >= 0n && v < 2n ** BigInt(bits),
    )) {
      const address = fromBig(value, bits);
      expect(classifyIP(address)).toMatchObject(expected(address));
    }
  });
});
