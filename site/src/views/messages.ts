// Mistakes and notes. Where one names an offer, the name is a button that takes it.
import type { Mistake, Offer } from "../answers/types.js";
import { escapeControls, sentenceOf } from "../words.js";
import { button, element } from "./element.js";

export type Offers = { all: Offer[]; take(offer: Offer): void };

/** How many characters are shown on each side of a mistake. */
const CONTEXT = 60;

function withButtons(text: string, offers: Offers): (Node | string)[] {
  const offer = offers.all.find(({ label }) => text.includes(label));
  if (!offer) return [text];
  const at = text.indexOf(offer.label);
  return [
    ...withButtons(text.slice(0, at), offers),
    button("offer", () => offers.take(offer), offer.label.replace(/[“”]/g, "")),
    ...withButtons(text.slice(at + offer.label.length), offers),
  ];
}

export function viewChoices(choices: Offer[], take: Offers["take"]): HTMLElement[] {
  const buttons = choices.map((one) => button("offer", () => take(one), escapeControls(one.label)));
  return buttons.length > 0 ? [element("p", "choices", ...buttons)] : [];
}

export function viewNote(note: string, offers: Offers): HTMLElement {
  return element("p", "note", ...withButtons(sentenceOf(note), offers));
}

export function viewMistake({ reason, text, index = 0 }: Mistake, offers?: Offers): HTMLElement {
  const sentence = sentenceOf(reason);
  const paragraph = element("p", "", ...(offers ? withButtons(sentence, offers) : [sentence]));
  if (text === undefined) return element("div", "mistake", paragraph);
  const shown = (part: string): string => escapeControls(part.replaceAll("\t", " "));
  const [place = ""] = text.slice(index, index + 2);
  const after = index + place.length;
  const sample = element(
    "samp",
    "",
    shown(text.slice(Math.max(0, index - CONTEXT), index)),
    element("mark", "", shown(place) || " "),
    shown(text.slice(after, after + CONTEXT)),
  );
  return element("div", "mistake", sample, paragraph);
}
