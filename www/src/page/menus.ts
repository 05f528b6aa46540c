import { effect } from "@preact/signals-core";
import { focusEditor } from "../source/editor";
import { drafts, examples, openDraft, openExample, openText } from "../state/documents";
import * as store from "../state/store";
import type { Draft } from "../storage/drafts";
import { distinguishingLine } from "../storage/excerpt";
import { button, byId, fill, html, icon } from "./dom";
import { chooseFile, downloadExport, downloadPicture, saveProgram } from "./files";
import { bringOut } from "./layout/cards";
import { notify } from "./notices";

function item(label: string, action: () => unknown, aside?: string, excerpt?: string): HTMLElement {
  const run = () => {
    element.closest<HTMLElement>("[popover]")?.hidePopover();
    action();
  };
  const element = button(
    { class: "row", "data-key": label },
    run,
    html("span", {}, label),
    aside && html("span", { class: "aside" }, aside),
    excerpt && html("code", {}, excerpt),
  );
  return element;
}

function draftItem(draft: Draft, others: string[]): HTMLElement {
  const file = `${draft.snapshot.name}.zl`;
  const when = new Date(draft.savedAt).toLocaleString("en-GB", {
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
  });
  const remove = () => {
    drafts.remove(draft.id);
    fillFileMenu();
    notify({
      topic: "draft",
      text: `The draft of ${file} is deleted.`,
      action: { label: "Undo", run: () => drafts.put(draft) },
    });
  };
  const label = `Delete the draft of ${file} from ${when}`;
  const cross = button(
    { class: "plain square", "aria-label": label, title: "Delete", "data-key": draft.id },
    remove,
    icon("close"),
  );
  return html(
    "div",
    { class: "draft" },
    item(file, () => openDraft(draft), when, distinguishingLine(draft.snapshot.source, others)),
    cross,
  );
}

function startAfresh(): void {
  openText("program", "");
  bringOut("program");
  focusEditor();
}

function fillExamplesMenu(): void {
  const groups = [...new Set(examples.map(({ group }) => group))].map((group) => {
    const members = examples.filter((example) => example.group === group);
    const items = members.map((example) => item(example.title, () => openExample(example)));
    return html("section", {}, html("h2", {}, group), ...items);
  });
  fill(byId("examples-menu"), html("div", { class: "course" }, ...groups));
}

/** Returns the texts that a draft could be mistaken for: the other drafts of its name, and the example. */
function namesakes(draft: Draft, earlier: Draft[]): string[] {
  const others = earlier.filter((other) => other !== draft).map(({ snapshot }) => snapshot);
  return [...others, ...examples]
    .filter(({ name }) => name === draft.snapshot.name)
    .map(({ source }) => source);
}

function fillFileMenu(): void {
  const earlier = drafts.earlier();
  fill(
    byId("file-menu"),
    item("New", startAfresh),
    item("Open…", chooseFile, ".zl"),
    item("Save", saveProgram, ".zl"),
    html("h2", {}, "Download"),
    item(store.view.value === "chart" ? "The chart" : "The picture", downloadPicture, "SVG"),
    item(
      `The ${store.view.value === "states" ? "states" : "automata"}, for Graphviz`,
      () => downloadExport("dot"),
      "DOT",
    ),
    item("The model, for SPIN", () => downloadExport("promela"), "Promela"),
    item("The network, for UPPAAL", () => downloadExport("uppaal"), "XML"),
    earlier.length > 0 && html("h2", {}, "Earlier drafts"),
    ...earlier.map((draft) => draftItem(draft, namesakes(draft, earlier))),
  );
}

/** Hangs a menu under its button, and lets ↑ and ↓ go through it. */
function mountMenu(id: string, fillMenu: () => void): void {
  const menu = byId(id);
  const opener = document.querySelector(`[popovertarget="${id}"]`);
  menu.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open" || !opener) return;
    fillMenu();
    const { bottom, right } = opener.getBoundingClientRect();
    menu.style.setProperty("--top", `${bottom + 4}px`);
    menu.style.setProperty("--right", `${document.documentElement.clientWidth - right}px`);
  });
  const walk = (event: Event) => {
    const by = event instanceof KeyboardEvent && { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !menu.matches(":popover-open")) return;
    event.preventDefault();
    const rows = [...menu.querySelectorAll<HTMLElement>(".row")];
    const index = rows.findIndex((row) => row.matches(":focus"));
    rows.at(index < 0 ? Math.min(by, 0) : (index + by) % rows.length)?.focus();
  };
  for (const element of [menu, opener]) element?.addEventListener("keydown", walk);
}

export function mountMenus(): void {
  mountMenu("examples-menu", fillExamplesMenu);
  mountMenu("file-menu", fillFileMenu);
  effect(() => {
    byId("file-name").textContent = `${store.name.value}.zl`;
    document.title = `${store.name.value}.zl · Zipper playground`;
  });
}
