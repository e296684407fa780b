/// <reference lib="dom" />
// A form field that marks the first mistake in an address as it is typed.
import { diagnoseIP, formatIP, parseIP } from "@inet/presentation";

const input = document.querySelector("input") as HTMLInputElement;
const output = document.querySelector("output") as HTMLOutputElement;
const [before, mark, after] = Array.from(document.querySelectorAll("samp > *"));

input.addEventListener("input", () => {
  const text = input.value.trim();
  const address = parseIP(text);
  const fault = diagnoseIP(text);
  before.textContent = address ? formatIP(address) : text.slice(0, fault?.index);
  mark.textContent = fault ? (text[fault.index] ?? "…") : "";
  after.textContent = fault ? text.slice(fault.index + 1) : "";
  output.value = fault?.message ?? "";
  input.setCustomValidity(output.value);
});
