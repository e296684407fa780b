// The controls and their values.
import type { Settings } from "./answers/types.js";
import { byId } from "./views/element.js";
import { counted, escapeControls } from "./words.js";

/** Laying out a long text in the box would freeze the page, so it is treated as a file. */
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
  byId("unshared").hidden = !file;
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
