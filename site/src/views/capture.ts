import { describeChain, dissect } from "@inet/inspect";
import { formatIP } from "@inet/presentation";
import { damageOf } from "../answers/hex.js";
import type { ListedPacket } from "../answers/types.js";
import { viewDiagram } from "./diagram.js";
import { button, element } from "./element.js";
import { viewMistake } from "./messages.js";
import { paginate } from "./pages.js";

const PER_PAGE = 100;

function viewPacket({ frame, captured }: ListedPacket): HTMLElement[] {
  const { error, via } = captured;
  return [
    element("h3", "", `Frame ${frame}${via ? `, inside ${via.join(", ")}` : ""}`),
    ...(error ? [viewMistake(damageOf(error))] : []),
    ...viewDiagram(dissect("packet", captured).fields),
  ];
}

/** A line for each packet, and beneath them the drawing of the one that is picked. */
export function viewPackets(packets: ListedPacket[]): HTMLElement[] {
  if (packets.length === 0) return [];
  const list = element("div", "packets");
  const drawing = element("div", "drawing", ...viewPacket(packets[0]));
  let picked = 0;

  function viewLine(index: number): HTMLElement {
    const { frame, captured } = packets[index];
    const { packet, error, via } = captured;
    const pick = (): void => {
      picked = index;
      for (const one of list.children) one.ariaPressed = String(one === line);
      drawing.replaceChildren(...viewPacket(packets[index]));
    };
    const line = button(
      error ? "damaged" : "",
      pick,
      element("span", "number", `${frame}`),
      element(
        "span",
        "ends",
        packet ? `${formatIP(packet.source)} > ${formatIP(packet.destination)}` : "",
      ),
      element("span", "chain", describeChain(captured), via ? ` (inside ${via.join(", ")})` : ""),
    );
    line.ariaPressed = String(index === picked);
    return line;
  }

  const pager = paginate(list, packets.length, PER_PAGE, viewLine);
  return [list, ...(pager.length > 0 ? [element("div", "toolbar", ...pager)] : []), drawing];
}
