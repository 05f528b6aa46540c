import type { Size } from "./geometry";
import { svg } from "./svg";

const PADDING = 8;
const SHAPE_PROPERTIES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "opacity",
  "fill-opacity",
];
const TEXT_PROPERTIES = ["fill", "font-family", "font-size", "font-weight", "text-anchor"];
const PAGE_ATTRIBUTES = ["class", "role", "tabindex", "aria-current"];
/** XML has no way to write these, not even as references. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Returns a picture as an SVG file that needs no style sheet. */
export function svgFile(canvas: SVGGElement, size: Size, background: string): string {
  const [width, height] = [Math.ceil(size.width) + 2 * PADDING, Math.ceil(size.height) + 2 * PADDING];
  const picture = styledCopy(canvas);
  picture.setAttribute("transform", `translate(${PADDING} ${PADDING})`);
  const root = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg("rect", { width, height, fill: background }),
    picture,
  );
  return `${new XMLSerializer().serializeToString(root).replace(NOT_XML, "\ufffd")}\n`;
}

function styledCopy(original: Element): Element {
  const isLeaf = original.children.length === 0;
  const copy = original.cloneNode(isLeaf) as Element;
  for (const name of PAGE_ATTRIBUTES) copy.removeAttribute(name);
  if (isLeaf && original.localName !== "title") {
    const style = getComputedStyle(original);
    for (const name of original.localName === "text" ? TEXT_PROPERTIES : SHAPE_PROPERTIES) {
      copy.setAttribute(name, style.getPropertyValue(name));
    }
  }
  for (const child of original.children) {
    const isShown = getComputedStyle(child).visibility !== "hidden" && !child.matches(".zg-side-title");
    if (isShown) copy.append(styledCopy(child));
  }
  return copy;
}
