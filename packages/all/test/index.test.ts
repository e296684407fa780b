import { expect, test } from "vitest";
import { packageFolders } from "../../../scripts/workspace.mjs";
import * as all from "../src/index";

const PORTABLE = packageFolders().filter(
  (name) => !["all", "cli", "netdb", "socket"].includes(name),
);
/** Helpers that are for the other packages and for tools, and that programs seldom need. */
const NOT_IN_ALL = [
  "commonBits",
  "concatBytes",
  "createListReader",
  "decodeLine",
  "describeValue",
  "parseHost",
  "toAddress",
  "isBinary",
  "readChunks",
  "readListEntry",
  "isZone",
  "mappedPlatformOf",
  "platformOf",
  "writeSockaddr",
  "zoneIndex",
];

test("it has the exports of the portable packages, and no other", async () => {
  const packages = await Promise.all(PORTABLE.map((name) => import(`../../${name}/src/index.ts`)));
  const exported = packages.flatMap(Object.entries).filter(([name]) => !NOT_IN_ALL.includes(name));
  expect(Object.keys(all).sort()).toEqual([...new Set(exported.map(([name]) => name))].sort());
  for (const [name, value] of exported) expect(all[name], name).toBe(value);
});

test.each([
  ["inet_", "aton addr network makeaddr netof lnaof ntoa ntoa_r pton ntop"],
  ["get", "nameinfo"],
  ["inet6_opt_", "init append finish set_val next find get_val"],
  ["inet6_rth_", "space init add reverse segments getaddr"],
  ["inet6_rthdr_", "space init add lasthop reverse segments getaddr getflags"],
])("it has the C functions that start with %s", (start, ends) => {
  for (const end of ends.split(" ")) expect(all[start + end], start + end).toBeTypeOf("function");
});
