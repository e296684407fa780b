import { answer, DEFAULTS } from "./answers/answer.js";
import { hasListOptions } from "./answers/list.js";
import type { Answer, Offer } from "./answers/types.js";
import * as form from "./form.js";
import { SAMPLES } from "./samples.js";
import { viewAnswer } from "./views/answer.js";
import { viewCode } from "./views/code.js";
import { byId, element } from "./views/element.js";

/** Browsers refuse an address that changes at every keystroke. */
const SAVE_AFTER_MS = 150;
/** If an answer takes longer than this, the last one is taken away. */
const BUSY_AFTER_MS = 150;
let saving: number | undefined;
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
  // A browser fails to read a folder, or a file that has changed since it was chosen.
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
  window.clearTimeout(saving);
  saving = window.setTimeout(() => {
    history.replaceState(null, "", form.fragmentOf(form.currentInput(), form.currentSettings()));
  }, SAVE_AFTER_MS);
  render();
}

function takeOffer({ change }: Offer): void {
  form.setSettings({ ...form.currentSettings(), ...change });
  // "Column N-M" is a pattern, whose numbers only the user knows.
  if (/^N.M$/.test(change.column ?? "")) form.column.select();
  else onEdit();
}

/** The options of one list say nothing about the next, so they go with it. */
function forgetOptions(): void {
  form.setSettings({ ...DEFAULTS, kind: form.kind.value });
}

function replaceInput(input: string | File): void {
  forgetOptions();
  form.setInput(input);
  onEdit();
}

function load(): void {
  window.clearTimeout(saving);
  form.loadFragment(location.hash);
  render();
}

function listenToBox(box: HTMLTextAreaElement): void {
  box.addEventListener("beforeinput", (event) => {
    const [before, after] = [
      box.value.slice(0, box.selectionStart),
      box.value.slice(box.selectionEnd),
    ];
    if (!before && !after) forgetOptions();
    if (event.data && event.data.length > form.MAX_TYPED) {
      event.preventDefault();
      // Held text is out of sight, so a sample that was left in the box must not become part of it.
      if (Object.values(SAMPLES).includes(box.value)) replaceInput(event.data);
      else {
        form.setInput(before + event.data + after);
        onEdit();
      }
    } else if (typeof form.currentInput() !== "string") form.setInput("");
  });
  box.oninput = onEdit;
}

function listenForFiles(chooser: HTMLInputElement): void {
  const take = (event: Event, files?: FileList | null): void => {
    if (!files?.length) return;
    event.preventDefault();
    if (files.length === 1) replaceInput(files[0]);
    else show({ summary: "Give one file at a time." });
  };
  const markDrag = (isOver: boolean): boolean => document.body.classList.toggle("dragging", isOver);
  byId("choose").onclick = () => chooser.click();
  byId("remove").onclick = () => replaceInput("");
  chooser.onchange = (event) => {
    take(event, chooser.files);
    // Choosing the same file again is then a change too.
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
  const link = Object.assign(element("a", "", label), { href: form.fragmentOf(text) });
  // The address may still be this sample's, while the box has been edited.
  link.addEventListener("click", () => location.hash === link.hash && load());
  byId("samples").append(link);
}
listenToBox(form.box);
listenForFiles(byId("chooser") as HTMLInputElement);
form.kind.onchange = onEdit;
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
window.onhashchange = load;
load();
