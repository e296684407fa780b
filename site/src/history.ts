// Keeps the form in the browser's history, so that a link shares it and Back restores it.
import { DEFAULTS } from "./answers/answer.js";
import type { Settings } from "./answers/types.js";
import * as form from "./form.js";
import { SAMPLES } from "./samples.js";

/** Browsers limit how often the URL may change. */
const SAVE_AFTER_MS = 150;
/** The fragment of an input that does not fit in a URL. */
const UNSHARED = "#unshared";

/** The files of this visit and their settings, by the state of their history entry. */
const files = new Map<unknown, [File, Settings]>();
let saving: number | undefined;

export function fragmentOf(text: string, { kind, ...options }: Settings = DEFAULTS): string {
  const saved = new URLSearchParams({ q: text });
  if (kind !== "auto") saved.set("as", kind);
  for (const [name, value] of Object.entries(options)) if (value) saved.set(name, String(value));
  return `#${saved}`;
}

function save(): void {
  window.clearTimeout(saving);
  const [input, settings] = [form.currentInput(), form.currentSettings()];
  if (typeof input === "string") {
    history.replaceState(null, "", fragmentOf(input, settings));
    return;
  }
  const key = history.state ?? Math.random();
  files.set(key, [input, settings]);
  history.replaceState(key, "", UNSHARED);
}

export function saveSoon(): void {
  window.clearTimeout(saving);
  saving = window.setTimeout(save, SAVE_AFTER_MS);
}

/** Leaves the current input in the history, before another replaces it. */
export function startEntry(): void {
  if (form.currentInput() === "") return;
  save();
  history.pushState(null, "");
}

/** Fills the form from the current history entry. Returns false if its input could not be shared. */
export function restore(): boolean {
  window.clearTimeout(saving);
  const saved = new URLSearchParams(location.hash.slice(1));
  const isUnshared = location.hash === UNSHARED;
  const [file, settings] = files.get(history.state) ?? [];
  form.setInput(file ?? saved.get("q") ?? (isUnshared ? "" : SAMPLES.Prefix));
  form.setSettings(
    settings ?? {
      kind: saved.get("as") ?? "",
      column: saved.get("column") ?? "",
      extract: saved.has("extract"),
      numbers: saved.get("numbers") ?? "",
    },
  );
  return file !== undefined || !isUnshared;
}
