import { parseCidrList } from "@inet/lists";
import { expect, test } from "vitest";

test.each([
  ["below its start", "10.0.0.5-1", /from 5 to 255/],
  ["above 255", "10.0.0.1-300", /from 1 to 255/],
])("a short range whose end is %s gets that reason", (_, text, reason) =>
  expect(() => parseCidrList(text)).toThrow(reason),
);

test.each([
  ["an AS number", "13335", false],
  ["the integer form of 192.0.2.1", "3221225985", true],
])("whether the error suggests legacy for %s", (_, text, isSuggested) => {
  const messages = [];
  parseCidrList(`10.0.0.1\n${text}`, { onProblem: ({ message }) => messages.push(message) });
  expect(messages.map((message) => message.includes("legacy"))).toEqual([isSuggested]);
});
