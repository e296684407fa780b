import { button, element } from "./element.js";

type Pager = {
  /** Empty if there is only one page. */
  controls: HTMLElement[];
  /** Returns an item's element, after turning to its page if necessary. */
  reveal(index: number): HTMLElement;
};

/** Shows `count` items in `list`, a page at a time. */
export function paginate(
  list: HTMLElement,
  count: number,
  perPage: number,
  viewItem: (index: number) => HTMLElement,
): Pager {
  const pages = Math.max(1, Math.ceil(count / perPage));
  let page = 1;
  const number = element("input", "");
  Object.assign(number, { type: "number", min: 1, max: pages });
  number.onchange = () => show(Math.trunc(number.valueAsNumber) || 1);
  const previous = button("", () => show(page - 1), "Previous");
  const next = button("", () => show(page + 1), "Next");

  function show(wanted: number): void {
    page = Math.max(1, Math.min(wanted, pages));
    const start = (page - 1) * perPage;
    const length = Math.min(perPage, count - start);
    list.replaceChildren(...Array.from({ length }, (_, i) => viewItem(start + i)));
    list.scrollTop = 0;
    number.value = String(page);
    // A disabled button would lose the focus.
    previous.ariaDisabled = String(page === 1);
    next.ariaDisabled = String(page === pages);
  }

  function reveal(index: number): HTMLElement {
    const wanted = Math.floor(index / perPage) + 1;
    if (wanted !== page) show(wanted);
    return list.children[index % perPage] as HTMLElement;
  }

  show(1);
  const label = element("label", "", "Page ", number, ` of ${pages.toLocaleString("en")}`);
  return { controls: pages > 1 ? [previous, label, next] : [], reveal };
}
