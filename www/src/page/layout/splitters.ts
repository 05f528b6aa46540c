// The handles between cards. Each sets the CSS variable that has its id, in percent of its parent.
import { effect } from "@preact/signals-core";
import { arrangement, rearrange } from "../../state/arrangement";
import { byId } from "../dom";

const PERCENT = { least: 10, most: 80, perKey: 3 };
/** For each handle, whether it sizes what stands before it (1) or after it (-1). */
const SIDES = {
  "program-width": 1,
  "state-width": -1,
  "check-height": -1,
  "trace-height": -1,
  "threads-height": 1,
};

const confined = (percent: number) => Math.max(PERCENT.least, Math.min(PERCENT.most, percent));

/** What CSS takes a percentage of: the element without its padding. */
function contentBoxOf(element: HTMLElement): { width: number; height: number } {
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(element);
  return {
    width: element.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight),
    height: element.clientHeight - Number.parseFloat(paddingTop) - Number.parseFloat(paddingBottom),
  };
}

function mountSplitter(id: string, side: number): void {
  const handle = byId(id);
  const pane = side > 0 ? handle.previousElementSibling : handle.nextElementSibling;
  const parent = handle.parentElement;
  if (!pane || !parent) throw new Error(`#${id} stands beside nothing`);
  const [axis, extent, less, more] =
    handle.ariaOrientation === "vertical"
      ? (["x", "width", "ArrowLeft", "ArrowRight"] as const)
      : (["y", "height", "ArrowUp", "ArrowDown"] as const);

  const percentOf = (pixels: number) => (100 * pixels) / (contentBoxOf(parent)[extent] || 1);
  const measured = () => percentOf(pane.getBoundingClientRect()[extent]);
  const moveBy = (percent: number) =>
    rearrange({ sizes: { ...arrangement.value.sizes, [id]: confined(measured() + side * percent) } });

  handle.tabIndex = 0;
  handle.title = "Drag to resize, or double-click for the usual size";
  handle.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const box = handle.getBoundingClientRect();
    moveBy(percentOf(event[axis] - box[axis] - box[extent] / 2));
  });
  handle.addEventListener("dblclick", () => {
    const { [id]: _, ...sizes } = arrangement.value.sizes;
    rearrange({ sizes });
  });
  handle.addEventListener("keydown", (event) => {
    if (event.key !== less && event.key !== more) return;
    event.preventDefault();
    moveBy(event.key === more ? PERCENT.perKey : -PERCENT.perKey);
  });

  new ResizeObserver(() => handle.setAttribute("aria-valuenow", String(Math.round(measured())))).observe(
    pane,
  );
  effect(() => {
    const percent = arrangement.value.sizes[id];
    parent.style.setProperty(`--${id}`, percent === undefined ? null : `${confined(percent)}%`);
    pane.classList.toggle("sized", percent !== undefined);
  });
}

export function mountSplitters(): void {
  for (const [id, side] of Object.entries(SIDES)) mountSplitter(id, side);
}
