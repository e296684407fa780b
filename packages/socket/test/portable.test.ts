import { createSocket } from "@inet/socket";
import { expect, onTestFinished, test } from "vitest";

test.each([
  ["platform", "darwin"],
  ["arch", "ia32"],
])("with the %s %s, opening gives a clear error", (name, value) => {
  const real = Object.getOwnPropertyDescriptor(process, name);
  onTestFinished(() => Object.defineProperty(process, name, real));
  Object.defineProperty(process, name, { value });
  expect(createSocket).toThrow(
    expect.objectContaining({ code: "ENOTSUP", message: expect.stringContaining(value) }),
  );
});
