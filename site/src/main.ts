import { answer, DEFAULTS } from "./answers/answer.js";
import { hasListOptions } from "./answers/list.js";
import type { Answer, Offer } from "./answers/types.js";
import * as form from "./form.js";
import { fragmentOf, restore, saveSoon, startEntry } from "./history.js";
import { SAMPLES } from "./samples.js";
import { viewAnswer } from "./views/answer.js";
import { viewCode } from "./views/code.js";
import { byId, element } from "./views/element.js";

/** If an answer takes longer than this, the previous one is cleared. */
const BUSY_AFTER_MS = 150;
let isKindFromMenu = false;
let answering: AbortController | undefined;

function show(shown: Answer): void {
  byId("summary").textContent = shown.summary;
  form.box.ariaInvalid = String(Boolean(shown.mistakes?.length));
  byId("answer").replaceChildren(...viewAnswer(shown, takeOffer));
  byId("code-card").hidden = !shown.code;
  byId("code").replaceChildren(...viewCode(shown.code ?? ""));
}

async function render(): Promise<void> {
  answering?.abort();
  answering = new AbortController();
  const { signal } = answering;
  byId("results").ariaBusy = "true";
  const busy = setTimeout(() => signal.aborted || show({ summary: "Reading…" }), BUSY_AFTER_MS);
  const shown = await answer(form.currentInput(), form.currentSettings(), signal).catch(
    (error): Answer => ({
      summary: "The input cannot be read",
      mistakes: [{ reason: String(error) }],
    }),
  );
  clearTimeout(busy);
  if (signal.aborted) return;
  show(shown);
  byId("options").hidden = !shown.lines && !hasListOptions(form.currentSettings());
  byId("results").ariaBusy = "false";
}

function onEdit(): void {
  saveSoon();
  render();
}

function takeOffer({ change }: Offer): void {
  form.setSettings({ ...form.currentSettings(), ...change });
  if (change.kind) isKindFromMenu = false;
  // "Column N-M" is a pattern, whose numbers only the user knows.
  if (/^N.M$/.test(change.column ?? "")) {
    form.column.focus();
    form.column.select();
    return;
  }
  // The button is about to be removed.
  byId("summary").focus();
  onEdit();
}

/** Options belong to their input. Only a reading that the user picked from the menu outlasts it. */
function leaveInput(): void {
  startEntry();
  form.setSettings({ ...DEFAULTS, kind: isKindFromMenu ? form.kind.value : "auto" });
}

function replaceInput(input: string | File): void {
  leaveInput();
  form.setInput(input);
  onEdit();
}

function load(): void {
  isKindFromMenu = false;
  if (restore()) return void render();
  answering?.abort();
  show({
    summary: "This link does not include its input",
    notes: ["files, and pasted text over 50,000 characters, cannot be shared in a link"],
  });
  byId("results").ariaBusy = "false";
}

function listenToBox(box: HTMLTextAreaElement): void {
  box.addEventListener("beforeinput", (event) => {
    if (event.inputType.startsWith("history")) return;
    const pasted = event.data ?? "";
    const isLong = pasted.length > form.MAX_TYPED;
    // A long paste is out of sight, so a sample that was left in the box must not become part of it.
    const text = isLong && Object.values(SAMPLES).includes(box.value) ? "" : box.value;
    const [before, after] = [text.slice(0, box.selectionStart), text.slice(box.selectionEnd)];
    if (!before && !after) leaveInput();
    else if (isLong) startEntry();
    if (isLong) {
      event.preventDefault();
      form.setInput(before + pasted + after);
      onEdit();
    } else if (typeof form.currentInput() !== "string") form.setInput("");
  });
  box.oninput = onEdit;
}

function listenForFiles(chooser: HTMLInputElement): void {
  const take = (event: Event, files?: FileList | null): void => {
    if (!files?.length) return;
    event.preventDefault();
    if (files.length === 1) replaceInput(files[0]);
    else show({ summary: "Drop one file at a time." });
  };
  const markDrag = (isOver: boolean): boolean => document.body.classList.toggle("dragging", isOver);
  byId("choose").onclick = () => chooser.click();
  byId("remove").onclick = () => {
    replaceInput("");
    form.box.focus();
  };
  chooser.onchange = (event) => {
    take(event, chooser.files);
    // Choosing the same file again must count as a change.
    chooser.value = "";
  };
  document.ondragover = (event) => {
    if (markDrag(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  };
  document.ondragleave = () => void markDrag(false);
  document.ondrop = (event) => {
    markDrag(false);
    take(event, event.dataTransfer?.files);
  };
}

for (const [label, text] of Object.entries(SAMPLES)) {
  const link = Object.assign(element("a", "", label), { href: fragmentOf(text) });
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    isKindFromMenu = false;
    replaceInput(text);
  };
  byId("samples").append(link);
}
listenToBox(form.box);
listenForFiles(byId("chooser") as HTMLInputElement);
form.kind.onchange = () => {
  isKindFromMenu = true;
  onEdit();
};
form.numbers.onchange = onEdit;
// A list is read by a column or by extraction, never by both.
form.column.oninput = () => {
  form.extract.checked = false;
  onEdit();
};
form.extract.onchange = () => {
  form.column.value = "";
  onEdit();
};
window.onpopstate = load;
load();
