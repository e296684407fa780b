import * as inet from "@inet/all";
import { expect, test } from "vitest";
import { bytes, hex } from "./support/bytes";
import { describeWith, readData, testData } from "./support/needs";

const READERS = {
  router_alert: inet.readRouterAlert,
  jumbo: inet.readJumboPayload,
  "mipv6.home_address": (option) => inet.formatIP(inet.readHomeAddress(option)),
};

function checkOptions(header, expected) {
  const { options, ...rest } = inet.parseOptions(header);
  const wanted = expected.options.filter(({ type }) => type > 1);
  const found = options.map((option, i) => {
    const [field] = Object.keys(wanted[i].fields ?? {});
    const fields = field && { [field]: String(READERS[field](option)) };
    return { ...option, length: option.data.length, data: hex(option.data), fields };
  });
  expect({ ...rest, options: found }).toEqual({ ...expected, options: wanted });
}

describeWith([testData], "captured headers decode as tshark decodes them", () => {
  const rows = JSON.parse(readData("vectors/extension-headers.json"));
  test.each(rows)("$kind of $source", (row) => {
    if (row.kind !== "routing") return checkOptions(bytes(row.hex), row.expect);
    const destination = inet.parseIP(row.destination) ?? undefined;
    const header = inet.parseRouting(bytes(row.hex), { destination });
    expect({ ...header, addresses: header.addresses.map(inet.formatIP) }).toMatchObject(row.expect);
    expect(header.tlvError !== undefined).toBe(row.source.includes("tlv-hmac"));
  });
});
