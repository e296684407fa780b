import { button, element } from "./element.js";
import { paginate } from "./pages.js";

const PER_PAGE = 300;

function save(lines: string[], name: string): void {
  const href = URL.createObjectURL(new Blob([lines.join("\n"), "\n"], { type: "text/plain" }));
  Object.assign(element("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The result of a list. One with mistakes has a hole in it, and says so. */
export function viewLines(lines: string[], hasHoles: boolean): HTMLElement[] {
  if (lines.length === 0) return [];
  const list = element("ul", "lines");
  const pager = paginate(list, lines.length, PER_PAGE, (i) => element("li", "", lines[i]));
  const name = hasHoles ? "incomplete-list.txt" : "list.txt";
  return [
    ...(hasHoles ? [element("h3", "", "Incomplete: what the other lines give")] : []),
    list,
    element(
      "div",
      "toolbar",
      ...pager,
      button("save", () => save(lines, name), "Save as a file"),
    ),
  ];
}
