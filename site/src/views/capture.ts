import { describeChain, dissect } from "@inet/inspect";
import { formatIP } from "@inet/presentation";
import { damageOf } from "../answers/hex.js";
import type { ListedPacket } from "../answers/types.js";
import { viewDiagram } from "./diagram.js";
import { button, element } from "./element.js";
import { indexAfterKey } from "./keys.js";
import { viewMistake } from "./messages.js";
import { paginate } from "./pages.js";

const PER_PAGE = 100;
/** A click scrolls to the drawing if less than this much of it is on the screen. */
const MIN_VISIBLE_PX = 200;

function viewPacket({ frame, captured }: ListedPacket): HTMLElement[] {
  const { error, via } = captured;
  return [
    element("h3", "", `Frame ${frame}${via ? `, inside ${via.join(", ")}` : ""}`),
    ...(error ? [viewMistake(damageOf(error))] : []),
    ...viewDiagram(dissect("packet", captured).fields),
  ];
}

/** A line for each packet, and below them a drawing of the selected one. */
export function viewPackets(packets: ListedPacket[]): HTMLElement[] {
  if (packets.length === 0) return [];
  const list = element("div", "packets");
  const drawing = element("div", "drawing", ...viewPacket(packets[0]));
  let picked = 0;

  function pick(index: number): void {
    const line = pager.reveal(index);
    picked = index;
    for (const one of list.querySelectorAll("button")) {
      one.ariaPressed = String(one === line);
      one.tabIndex = one === line ? 0 : -1;
    }
    line.focus();
    drawing.replaceChildren(...viewPacket(packets[index]));
  }

  function viewLine(index: number): HTMLElement {
    const { frame, captured } = packets[index];
    const { packet, error, via } = captured;
    const open = (): void => {
      pick(index);
      if (drawing.getBoundingClientRect().top > innerHeight - MIN_VISIBLE_PX)
        drawing.scrollIntoView();
    };
    const line = button(
      error ? "damaged" : "",
      open,
      element("span", "number", `${frame}`),
      element(
        "span",
        "ends",
        packet ? `${formatIP(packet.source)} > ${formatIP(packet.destination)}` : "",
      ),
      element("span", "chain", describeChain(captured), via ? ` (inside ${via.join(", ")})` : ""),
    );
    line.ariaPressed = String(index === picked);
    // Each page has one line in the tab order, and the arrow keys lead to the others.
    const isOnPage = Math.floor(picked / PER_PAGE) === Math.floor(index / PER_PAGE);
    line.tabIndex = (isOnPage ? index === picked : index % PER_PAGE === 0) ? 0 : -1;
    line.onkeydown = (event) => {
      const target = indexAfterKey(event, index, packets.length);
      if (target !== undefined) pick(target);
    };
    return line;
  }

  const pager = paginate(list, packets.length, PER_PAGE, viewLine);
  const { controls } = pager;
  return [list, ...(controls.length > 0 ? [element("div", "toolbar", ...controls)] : []), drawing];
}
