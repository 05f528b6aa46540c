// Tells the style sheets how much room there is. A media query cannot: it does not see the presenter's larger rem.
import { effect } from "@preact/signals-core";
import { isEmbedded } from "../../state/address";
import { presenting, rearrange } from "../../state/arrangement";
import { byId } from "../dom";

const root = document.documentElement;

function shapeOfWindow(): "wide" | "compact" | "column" {
  const rem = Number.parseFloat(getComputedStyle(root).fontSize);
  const [width, height] = [innerWidth / rem, innerHeight / rem];
  if (width >= 72 && height >= 36) return "wide";
  const isLandscape = width > height && width >= 40 && height >= 20;
  return isLandscape || (width >= 60 && height >= 36) ? "compact" : "column";
}

export function mountShape(): void {
  const measure = () => {
    root.dataset.shape = shapeOfWindow();
  };
  root.classList.toggle("embedded", isEmbedded);
  addEventListener("resize", measure);
  byId("present").addEventListener("click", () => rearrange({ presenting: !presenting.value }));
  effect(() => {
    root.classList.toggle("presenting", presenting.value);
    byId("present").ariaPressed = String(presenting.value);
    measure();
  });
}
