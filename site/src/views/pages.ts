import { button, element } from "./element.js";

/** Shows `count` items a page at a time in `list`, and returns the controls, if it takes any. */
export function paginate(
  list: HTMLElement,
  count: number,
  perPage: number,
  viewItem: (index: number) => HTMLElement,
): HTMLElement[] {
  const pages = Math.max(1, Math.ceil(count / perPage));
  const number = element("input", "");
  Object.assign(number, { type: "number", min: 1, max: pages });
  number.onchange = () => show(Math.trunc(number.valueAsNumber) || 1);
  const previous = button("", () => show(number.valueAsNumber - 1), "Previous");
  const next = button("", () => show(number.valueAsNumber + 1), "Next");

  function show(wanted: number): void {
    const page = Math.max(1, Math.min(wanted, pages));
    const start = (page - 1) * perPage;
    const length = Math.min(perPage, count - start);
    list.replaceChildren(...Array.from({ length }, (_, i) => viewItem(start + i)));
    list.scrollTop = 0;
    number.value = String(page);
    previous.disabled = page === 1;
    next.disabled = page === pages;
  }

  show(1);
  const label = element("label", "", "Page ", number, ` of ${pages.toLocaleString("en")}`);
  return pages > 1 ? [previous, label, next] : [];
}
