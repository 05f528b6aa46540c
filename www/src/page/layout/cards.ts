// Gives each card its two buttons: one folds it, and one lets it fill the window.
import { effect } from "@preact/signals-core";
import { arrangement, filled, rearrange } from "../../state/arrangement";
import * as store from "../../state/store";
import { button, byId, fill, icon } from "../dom";

const NAMES = {
  program: "the program",
  check: "the check",
  picture: "the picture",
  trace: "the trace",
  "rule-card": "the rule",
  "threads-card": "the threads",
  "variables-card": "the variables",
  "output-card": "the output",
};
type Card = keyof typeof NAMES;

/** Outside the views that are about it the rule is folded at first, so that choice is kept apart. */
const RULE_ELSEWHERE = "rule-elsewhere";

function keyOf(card: Card): string {
  return card === "rule-card" && !store.ruleLeads.value ? RULE_ELSEWHERE : card;
}

function isFolded(card: Card): boolean {
  const key = keyOf(card);
  return filled.value !== card && (arrangement.value.folded[key] ?? key === RULE_ELSEWHERE);
}

function setFolded(card: Card, folded: boolean): void {
  if (filled.value === card) filled.value = undefined;
  rearrange({ folded: { ...arrangement.value.folded, [keyOf(card)]: folded } });
}

/** Undoes whatever hides a card. */
export function bringOut(card: Card): void {
  if (filled.value !== card) filled.value = undefined;
  if (isFolded(card)) setFolded(card, false);
}

function mountCard(card: Card): void {
  const element = byId(card);
  const toggleFold = () => setFolded(card, !isFolded(card));
  const toggleFill = () => {
    filled.value = filled.value === card ? undefined : card;
  };
  const folder = button({ class: "plain tool folder" }, toggleFold, icon("down"));
  const filler = button(
    { class: "plain tool filler", "aria-label": `Fill the window with ${NAMES[card]}` },
    toggleFill,
  );
  const header = element.querySelector("header");
  header?.prepend(folder);
  header?.append(filler);
  header?.querySelector("h2")?.addEventListener("click", toggleFold);

  effect(() => {
    const folded = isFolded(card);
    element.classList.toggle("folded", folded);
    folder.ariaLabel = folder.title = `${folded ? "Unfold" : "Fold"} ${NAMES[card]}`;
  });
  effect(() => {
    const fills = filled.value === card;
    element.classList.toggle("filled", fills);
    filler.ariaPressed = String(fills);
    filler.title = fills ? "Show the other cards (Esc)" : "Fill the window";
    fill(filler, icon(fills ? "unfill" : "fill"));
  });
}

/** Takes a card off the page or puts it back. One that goes gives the window back. */
export function offerCard(card: Card, offered: boolean): void {
  byId(card).hidden = !offered;
  if (!offered && filled.peek() === card) filled.value = undefined;
}

export function mountCards(): void {
  // The keyboard must be able to scroll what may not fit.
  for (const scroller of document.querySelectorAll<HTMLElement>(".scrolls")) scroller.tabIndex = 0;
  for (const card of Object.keys(NAMES)) mountCard(card as Card);
  effect(() => void byId("rule-card").classList.toggle("leading", store.ruleLeads.value));
  addEventListener("keydown", (event) => {
    const closesOther = event.defaultPrevented || document.querySelector("dialog[open], :popover-open");
    if (event.key === "Escape" && !closesOther) filled.value = undefined;
  });
}
