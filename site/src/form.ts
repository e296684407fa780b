// The controls: what they hold, and their copy in the page's address.
import { DEFAULTS } from "./answers/answer.js";
import type { Settings } from "./answers/types.js";
import { SAMPLES } from "./samples.js";
import { byId } from "./views/element.js";
import { counted, escapeControls } from "./words.js";

/** Laying out a long text in the box would freeze the page, so it is held like a file. */
export const MAX_TYPED = 50_000;

export const box = byId("input") as HTMLTextAreaElement;
export const kind = byId("kind") as HTMLSelectElement;
export const column = byId("column") as HTMLInputElement;
export const extract = byId("extract") as HTMLInputElement;
export const numbers = byId("numbers") as HTMLSelectElement;

let file: File | undefined;

export function currentInput(): string | File {
  return file ?? box.value;
}

export function setInput(input: string | File): void {
  const isTyped = typeof input === "string" && input.length <= MAX_TYPED;
  box.value = isTyped ? input : "";
  if (typeof input !== "string") file = input;
  else file = isTyped ? undefined : new File([input], "Pasted text");
  byId("file").hidden = !file;
  byId("file-name").textContent = file
    ? `${escapeControls(file.name)}, ${counted(file.size, "byte")}`
    : "";
}

export function currentSettings(): Settings {
  return {
    kind: kind.value as Settings["kind"],
    column: column.value,
    extract: extract.checked,
    numbers: numbers.value as Settings["numbers"],
  };
}

export function setSettings(settings: Record<keyof Settings, string | boolean>): void {
  for (const [select, value] of [
    [kind, settings.kind],
    [numbers, settings.numbers],
  ] as const) {
    select.value = String(value);
    select.selectedIndex = Math.max(select.selectedIndex, 0);
  }
  column.value = String(settings.column);
  extract.checked = Boolean(settings.extract);
}

/** The part of the page's address from the `#` on. It never holds a file, nor a file's settings. */
export function fragmentOf(input: string | File, settings = DEFAULTS): string {
  if (typeof input !== "string") return fragmentOf("");
  const { kind, ...options } = settings;
  const saved = new URLSearchParams({ q: input });
  if (kind !== "auto") saved.set("as", kind);
  for (const [name, value] of Object.entries(options)) if (value) saved.set(name, String(value));
  return `#${saved}`;
}

export function loadFragment(fragment: string): void {
  const saved = new URLSearchParams(fragment.slice(1));
  setInput(saved.get("q") ?? SAMPLES.Prefix);
  setSettings({
    kind: saved.get("as") ?? "",
    column: saved.get("column") ?? "",
    extract: saved.has("extract"),
    numbers: saved.get("numbers") ?? "",
  });
}
