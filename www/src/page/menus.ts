import { effect } from "@preact/signals-core";
import { drafts, examples, openDraft, openExample, openText } from "../state/documents";
import * as store from "../state/store";
import type { Draft } from "../storage/drafts";
import { button, byId, fill, html, icon } from "./dom";
import { chooseFile, downloadExport, downloadPicture, saveProgram } from "./files";
import { notify } from "./notices";

function item(label: string, action: () => unknown, aside?: string): HTMLElement {
  const run = () => {
    element.closest<HTMLElement>("[popover]")?.hidePopover();
    action();
  };
  const element = button(
    { class: "row", "data-key": label },
    run,
    html("span", {}, label),
    aside && html("span", { class: "aside" }, aside),
  );
  return element;
}

function draftItem(draft: Draft): HTMLElement {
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
    item(file, () => openDraft(draft), when),
    cross,
  );
}

function fillFileMenu(): void {
  const earlier = drafts.earlier();
  fill(
    byId("file-menu"),
    item("New", () => openText("program", "")),
    item("Open…", chooseFile, ".zl"),
    item("Save", saveProgram, ".zl"),
    html("h2", {}, "Download"),
    item("The picture", downloadPicture, "SVG"),
    item("The automata, for Graphviz", () => downloadExport("dot"), "DOT"),
    item("The model, for SPIN", () => downloadExport("promela"), "Promela"),
    earlier.length > 0 && html("h2", {}, "Earlier drafts"),
    ...earlier.map(draftItem),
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
  mountMenu("examples-menu", () =>
    fill(
      byId("examples-menu"),
      ...examples.map((example) => item(example.title, () => openExample(example))),
    ),
  );
  mountMenu("file-menu", fillFileMenu);
  effect(() => {
    byId("file-name").textContent = `${store.name.value}.zl`;
    document.title = `${store.name.value}.zl · Zipper playground`;
  });
}
