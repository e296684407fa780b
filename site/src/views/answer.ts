import type { Answer, Offer } from "../answers/types.js";
import { counted } from "../words.js";
import { viewBits, viewComparison, viewRows } from "./address.js";
import { viewPackets } from "./capture.js";
import { viewDiagram } from "./diagram.js";
import { element } from "./element.js";
import { viewLines } from "./list.js";
import { viewChoices, viewMistake, viewNote } from "./messages.js";

export function viewAnswer(answer: Answer, take: (offer: Offer) => void): HTMLElement[] {
  const { mistakes = [], moreMistakes, notes = [], comparison, bits, rows } = answer;
  const offers = { all: answer.offers ?? [], take };
  const parsers = comparison ? [viewComparison(comparison)] : [];
  // Where the parsers agree, the address itself is the more useful.
  const isAgreed = comparison?.verdicts.every(({ address }) => address);
  return [
    ...mistakes.map((mistake) => viewMistake(mistake, offers)),
    ...(moreMistakes
      ? [element("p", "note", `And ${counted(moreMistakes, "more mistake")}.`)]
      : []),
    ...notes.map((note) => viewNote(note, offers)),
    ...viewChoices(answer.choices ?? [], take),
    ...(isAgreed ? [] : parsers),
    ...(bits ? [viewBits(bits)] : []),
    ...(rows ? [viewRows(rows)] : []),
    ...(isAgreed ? parsers : []),
    ...viewLines(answer.lines ?? [], mistakes.length > 0),
    ...viewPackets(answer.packets ?? []),
    ...viewDiagram(answer.fields ?? []),
  ];
}
