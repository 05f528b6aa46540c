// The handle that divides the width between the program and the picture.
import { byId } from "./dom";

const PERCENT = { least: 20, usual: 31, most: 55, perKey: 3 };

export function mountSplitter(): void {
  const splitter = byId("splitter");
  let percent = 0;
  const moveTo = (wanted: number) => {
    percent = Math.max(PERCENT.least, Math.min(PERCENT.most, wanted));
    splitter.parentElement?.style.setProperty("--program-width", `${percent}%`);
    splitter.setAttribute("aria-valuenow", String(Math.round(percent)));
  };
  splitter.tabIndex = 0;
  moveTo(PERCENT.usual);

  splitter.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener("pointermove", (event) => {
    if (!splitter.hasPointerCapture(event.pointerId)) return;
    const { left, width } = splitter.getBoundingClientRect();
    moveTo(percent + (100 * (event.clientX - left - width / 2)) / innerWidth);
  });
  splitter.addEventListener("dblclick", () => moveTo(PERCENT.usual));
  splitter.addEventListener("keydown", (event) => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    moveTo(percent + direction * PERCENT.perKey);
  });
}
