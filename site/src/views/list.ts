import { counted } from "../words.js";
import { button, element } from "./element.js";
import { paginate } from "./pages.js";

const PER_PAGE = 300;

function save(lines: string[], name: string): void {
  const href = URL.createObjectURL(new Blob([lines.join("\n"), "\n"], { type: "text/plain" }));
  Object.assign(element("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function copyButton(lines: string[]): HTMLElement {
  const label = element("span", "", "Copy all");
  label.ariaLive = "polite";
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(`${lines.join("\n")}\n`);
      label.textContent = `Copied ${counted(lines.length, "line")}`;
    } catch {
      label.textContent = "The browser blocked copying";
    }
  };
  return button("copy", copy, label);
}

/** The result of a list. If the list has mistakes, the result is marked as incomplete. */
export function viewLines(lines: string[], hasHoles: boolean): HTMLElement[] {
  if (lines.length === 0) return [];
  const list = element("ul", "lines");
  const pager = paginate(list, lines.length, PER_PAGE, (i) => element("li", "", lines[i]));
  const name = hasHoles ? "incomplete-list.txt" : "list.txt";
  return [
    ...(hasHoles ? [element("h3", "", "Incomplete result, from the valid lines only")] : []),
    list,
    element(
      "div",
      "toolbar",
      ...pager.controls,
      copyButton(lines),
      button("save", () => save(lines, name), "Save as a file"),
    ),
  ];
}
