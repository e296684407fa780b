/// <reference lib="dom" />
// A form that checks a subnet as it is typed, and shows the state that it would save.
import { subnetSchema } from "./schema.js";

const input = document.querySelector("input") as HTMLInputElement;
const hint = document.querySelector("output") as HTMLOutputElement;
const state = document.querySelector("pre") as HTMLPreElement;

input.addEventListener("input", async () => {
  const result = await subnetSchema["~standard"].validate(input.value.trim());
  hint.value = result.issues?.[0].message ?? "";
  input.setCustomValidity(hint.value);
  state.textContent = result.issues ? "" : JSON.stringify(result.value, null, 2);
});
