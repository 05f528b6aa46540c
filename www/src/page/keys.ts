import { isMoving } from "../state/run";
import { byId } from "./dom";
import { chooseFile, saveProgram } from "./files";

/** The id of the button that each key presses. Page Up and Page Down are what a presenter's remote sends. */
const BUTTONS: Record<string, string> = {
  s: "step",
  arrowright: "step",
  pagedown: "step",
  b: "back",
  arrowleft: "back",
  pageup: "back",
  n: "next",
  p: "play",
  r: "reset",
  t: "trace-toggle",
  1: "view-zipper",
  2: "view-closed",
  3: "view-flow",
  4: "view-tree",
  "+": "zoom-in",
  "=": "zoom-in",
  "-": "zoom-out",
  0: "fit",
  "?": "help",
};
const WITH_CONTROL: Record<string, () => void> = { o: chooseFile, s: saveProgram };
const TAKES_ALL_KEYS = "dialog, select, .cm-editor, [popover], input:not([type=range])";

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
  const id = BUTTONS[key];
  const slides = target.matches("[type=range]") && key.startsWith("arrow");
  if (!id || slides || target.closest(TAKES_ALL_KEYS)) return;
  event.preventDefault();
  // A key that is held down must not queue up steps faster than they are taken.
  if (!(event.repeat && isMoving())) byId(id).click();
}

export function mountKeys(): void {
  addEventListener("keydown", press);
}
