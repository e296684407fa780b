// Evaluates both expressions of each row in the guide's tables for npm libraries. They must agree,
// except for the differences that the row cites.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import * as inet from "@inet/all";
import ip from "ip";
import { Address4, Address6 } from "ip-address";
import IPCIDR from "ip-cidr";
import ipaddr from "ipaddr.js";
import { Netmask } from "netmask";
import { beforeAll, describe, expect, test } from "vitest";
import { DIFFERENCES, explains, isValid, refusalOf, THROWS } from "./migrating/differences";
import { INPUTS, SMALL_INPUTS } from "./migrating/inputs";
import { memoized } from "./migrating/oracle";

/** The guide's `Address`: the class that fits the text. */
function Address(text) {
  return text.includes(":") ? new Address6(text) : new Address4(text);
}
Address.isValid = (text) => Address4.isValid(text) || Address6.isValid(text);

const LIBRARIES = {
  "ipaddr.js": { ipaddr },
  ip: { ip },
  netmask: { Netmask },
  "ip-address": { Address, Address6 },
  "ip-cidr": { IPCIDR },
};
const VARIABLES = Object.keys(INPUTS[0]);

const guide = readFileSync(new URL("../docs/migrating.md", import.meta.url), "utf8");

function rowsOf(library) {
  const section = guide.split(/^## From /m).find((text) => text.startsWith(`${library}\n`));
  const [, , ...lines] = section.match(/^\|.*/gm);
  return lines.map((line) => {
    const cells = /^\| `(.+)` \| `(.+)` \| (.+) \|$/.exec(line);
    if (!cells) throw new Error(`expected two expressions and their differences: ${line}`);
    const [, theirs, ours, cited] = cells;
    return { library, theirs, ours, cites: cited.split(", ") };
  });
}

/** Bytes are returned as a plain array, whatever holds them. An unexpected error fails the test. */
function compile(expression, scope, isRefusal) {
  const body = `return ({ ${VARIABLES} }) => ${expression}`;
  const evaluate = new Function(...Object.keys(scope), body)(...Object.values(scope));
  return (input) => {
    try {
      const result = evaluate(input);
      return result instanceof Uint8Array ? [...result] : result;
    } catch (error) {
      if (isRefusal(error)) return THROWS;
      throw error;
    }
  };
}

function inputsOf(row) {
  const used = VARIABLES.filter((name) => new RegExp(`(?<!\\.)\\b${name}\\b`).test(row.ours));
  return (row.ours.includes("cidrAddresses") ? SMALL_INPUTS : INPUTS).map((input) =>
    Object.fromEntries(used.map((name) => [name, input[name]])),
  );
}

/** `BigInt(1.5)` throws a `RangeError`. */
const isOurRefusal = (error) => inet.isInetError(error) || error instanceof RangeError;

const agrees = ({ theirs, ours }) => isDeepStrictEqual(theirs, ours);

/** Returns each way in which a row is wrong, with a few examples. A correct row gives `{}`. */
function faultsOf(row) {
  const runTheirs = memoized(
    compile(row.theirs, LIBRARIES[row.library], () => true),
    JSON.stringify,
  );
  const runOurs = compile(row.ours, inet, isOurRefusal);
  const results = inputsOf(row).map((input) => ({
    input,
    theirs: runTheirs(input),
    ours: runOurs(input),
  }));
  const answered = results.filter((result) => agrees(result) && result.ours !== THROWS);
  const onValidInput = answered.filter(({ input }) => isValid(input)).length;

  const differing = results.filter((result) => !agrees(result));
  const isExplained = (result, names) => explains(names, row, result, runTheirs);
  const isNeeded = (name) => {
    const others = row.cites.filter((cited) => cited !== name);
    return differing.some(
      (result) => !isExplained(result, others) && isExplained(result, row.cites),
    );
  };

  const faults = {
    unstated: differing.filter((result) => !isExplained(result, row.cites)),
    neverOccurs: row.cites.filter((name) => !isNeeded(name)),
    notRefused: results.filter(({ input, ours }) => !isValid(input) && ours !== refusalOf(row)),
    tooFewAgree: onValidInput < results.length / 5 ? [`${onValidInput} of ${results.length}`] : [],
    oneAnswerOnly: answered.every(({ ours }) => isDeepStrictEqual(ours, answered[0].ours))
      ? answered
      : [],
  };
  return Object.fromEntries(
    Object.entries(faults)
      .filter(([, found]) => found.length > 0)
      .map(([fault, found]) => [fault, found.slice(0, 5)]),
  );
}

// Thousands of inputs throw, and their stack traces would take much of the time.
beforeAll(() => {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  return () => {
    Error.stackTraceLimit = limit;
  };
});

describe.each(Object.keys(LIBRARIES))("from %s", (library) => {
  test.each(rowsOf(library).map((row) => [row.theirs, row]))(
    "%s differs only as stated",
    (_, row) => {
      expect(faultsOf(row)).toEqual({});
    },
  );
});

describe("the differences that this test knows", () => {
  const known = Object.keys(DIFFERENCES).sort();

  test("are those that the guide states", () => {
    expect(guide.match(/(?<=^- \*\*).+?(?=\*\*:)/gm).sort()).toEqual(known);
  });

  test("are those that the rows cite", () => {
    const cited = Object.keys(LIBRARIES)
      .flatMap(rowsOf)
      .flatMap((row) => row.cites);
    expect([...new Set(cited)].sort()).toEqual(known);
  });
});

test.each([
  ["notRefused", "ip", "ip.toLong(text)", "inet_addr(text)", "strict, 32 bits"],
  [
    "notRefused",
    "ipaddr.js",
    "ipaddr.isValid(text)",
    "!!parseEndpoint(text)",
    "strict, zone names",
  ],
  [
    "unstated",
    "ip",
    "ip.isPrivate(text)",
    'classifyIP(text).kind === "private"',
    "strict, zone, spelling, reserved, special",
  ],
  [
    "unstated",
    "ipaddr.js",
    "ipaddr.process(text).toString()",
    "formatIP(unmapIPv4(parseIP(text)))",
    "strict, zone names, dotted",
  ],
  ["neverOccurs", "ip", "ip.toString(bytes)", "formatIP(bytes)", "canonical, strict"],
  ["tooFewAgree", "ip", "ip.not(text)", "formatIP(requireIP(text))", "strict"],
  ["oneAnswerOnly", "ip", "!!ip.toString(bytes)", "!!formatIP(bytes)", "canonical"],
])("a wrong row is reported as %s: from %s, %s as %s", (fault, library, theirs, ours, cited) => {
  expect(faultsOf({ library, theirs, ours, cites: cited.split(", ") })).toHaveProperty(fault);
});
