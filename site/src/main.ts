import { answer, KINDS, type Kind, MAX_INPUT } from "./answers/answer.js";
import { SAMPLES } from "./samples.js";
import { viewDiagram } from "./views/diagram.js";
import { element } from "./views/element.js";
import {
  viewBits,
  viewCode,
  viewMistakes,
  viewNotes,
  viewPrefixes,
  viewRows,
} from "./views/text.js";

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const input = byId("input") as HTMLTextAreaElement;
const select = byId("kind") as HTMLSelectElement;

/** Browsers refuse an address that changes at every keystroke. */
const SAVE_AFTER_MS = 150;
let saving: number | undefined;

function fragmentOf(text: string, kind = "auto"): string {
  return `#${new URLSearchParams(kind === "auto" ? { q: text } : { q: text, as: kind })}`;
}

function render(): void {
  const { summary, mistakes, notes, bits, rows, prefixes, decoded, code } = answer(
    input.value,
    select.value as Kind,
  );
  byId("summary").textContent = summary;
  input.ariaInvalid = String(mistakes !== undefined);
  byId("answer").replaceChildren(
    ...viewMistakes(mistakes ?? []),
    ...viewNotes(notes ?? []),
    ...(bits ? [viewBits(bits)] : []),
    ...(rows ? [viewRows(rows)] : []),
    ...(prefixes ? viewPrefixes(prefixes) : []),
    ...viewDiagram(decoded?.fields ?? []),
  );
  byId("code-card").hidden = !code;
  byId("code").replaceChildren(...viewCode(code ?? ""));
}

function onEdit(): void {
  window.clearTimeout(saving);
  saving = window.setTimeout(() => {
    const fragment = fragmentOf(input.value, select.value);
    history.replaceState(null, "", fragment.length > MAX_INPUT ? fragmentOf("") : fragment);
  }, SAVE_AFTER_MS);
  render();
}

function load(): void {
  window.clearTimeout(saving);
  const saved = new URLSearchParams(location.hash.slice(1));
  const kind = saved.get("as") ?? "";
  input.value = saved.get("q") ?? SAMPLES.Prefix;
  select.value = Object.hasOwn(KINDS, kind) ? kind : "auto";
  render();
}

for (const [kind, label] of Object.entries(KINDS)) select.append(new Option(label, kind));
for (const [label, text] of Object.entries(SAMPLES)) {
  const link = Object.assign(element("a", "", label), { href: fragmentOf(text) });
  // The address may still be this sample's, while the box has been edited.
  link.addEventListener("click", () => location.hash === link.hash && load());
  byId("samples").append(link);
}
input.oninput = onEdit;
select.onchange = onEdit;
window.onhashchange = load;
load();
