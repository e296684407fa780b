import { readdirSync } from "node:fs";
import * as inet from "@inet/all";
import { expect, test } from "vitest";
import { hex } from "./support/bytes";
import { dataLines, dataPath, describeWith, readData, testData } from "./support/needs";

const described = (address, canonical) => address && { hex: hex(address), canonical };

const GRAMMARS = {
  pton({ input, family }) {
    const dst = new Uint8Array(family === 4 ? 4 : 16);
    const ok = inet.inet_pton(family === 4 ? inet.AF_INET : inet.AF_INET6, input, dst) === 1;
    expect((family === 4 ? inet.parseIPv4 : inet.parseIPv6)(input)).toEqual(ok ? dst : null);
    return described(ok ? dst : null, inet.formatIP(dst));
  },
  aton({ input }) {
    const dst = new Uint8Array(4);
    return described(inet.inet_aton(input, dst) ? dst : null, inet.inet_ntoa(dst));
  },
  network: ({ input }) => ({ hex: inet.inet_network(input).toString(16).padStart(8, "0") }),
  zone({ input }) {
    const endpoint = inet.parseEndpoint(input);
    return endpoint && described(endpoint.address, inet.formatEndpoint(endpoint));
  },
};

function expectation({ input, valid, grammar, hex, canonical }) {
  if (grammar === "network") return { hex: valid ? hex : "ffffffff" };
  const textAfterSpace = grammar === "aton" && /\s\S/.test(input);
  return valid && !textAfterSpace ? { hex, canonical } : null;
}

describeWith([testData], "other projects' cases", () => {
  const files = readdirSync(dataPath("vectors")).filter((name) => !name.startsWith("extension"));
  test.each(files)("%s", (name) => {
    const { cases } = JSON.parse(readData(`vectors/${name}`));
    expect(cases.length).toBeGreaterThan(10);
    for (const row of cases) {
      expect(GRAMMARS[row.grammar](row), JSON.stringify(row)).toEqual(expectation(row));
    }
  });
});

describeWith([testData], "real addresses", () => {
  test("IPv6 prints as the URL standard does", () => {
    const texts = dataLines("addresses/real-v6.txt");
    expect(texts.map((text) => `[${inet.formatIP(inet.parseIP(text))}]`)).toEqual(
      texts.map((text) => new URL(`http://[${text}]`).hostname),
    );
  });
});
