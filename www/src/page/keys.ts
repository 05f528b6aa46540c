import { isMoving } from "../state/run";
import * as store from "../state/store";
import { byId } from "./dom";
import { chooseFile, saveProgram } from "./files";

/** The id of the button that each key presses. */
const BUTTONS: Record<string, string> = {
  s: "step",
  b: "back",
  n: "next",
  u: "previous",
  l: "present",
  p: "play",
  r: "reset",
  t: "trace-toggle",
  1: "view-zipper",
  2: "view-closed",
  3: "view-flow",
  4: "view-tree",
  5: "view-states",
  6: "view-chart",
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  0: "fit",
  "?": "help",
};
/** These keep to the present stride. Page Up and Page Down are what a presenter's remote sends. */
const IN_STRIDE: Record<"step" | "next", Record<string, string>> = {
  step: { arrowright: "step", pagedown: "step", arrowleft: "back", pageup: "back" },
  next: { arrowright: "next", pagedown: "next", arrowleft: "previous", pageup: "previous" },
};
const WITH_CONTROL: Record<string, () => void> = { o: chooseFile, s: saveProgram };
const TAKES_ALL_KEYS = "dialog, select, .cm-editor, [popover], input:not([type=range], [type=checkbox])";

function press(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const target = event.target instanceof Element ? event.target : document.body;
  if (event.defaultPrevented || event.altKey) return;
  if (event.ctrlKey || event.metaKey) {
    const action = event.shiftKey ? undefined : WITH_CONTROL[key];
    if (action) event.preventDefault();
    action?.();
    return;
  }
  const id = BUTTONS[key] ?? IN_STRIDE[store.stride.value][key];
  const slides = target.matches("[type=range]") && key.startsWith("arrow");
  if (!id || slides || target.closest(TAKES_ALL_KEYS)) return;
  event.preventDefault();
  // A key that is held down must not queue up steps faster than they are taken.
  if (!(event.repeat && isMoving.value)) byId(id).click();
}

export function mountKeys(): void {
  addEventListener("keydown", press);
}
