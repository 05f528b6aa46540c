// What a reader can see, measured in the page.
import type { Page } from "@playwright/test";

/** Returns the texts of the matching elements, apart by whether each shows whole: unclipped, uncut and uncovered. */
export function sight(page: Page, selector: string) {
  return page.locator(selector).evaluateAll((elements) => {
    const SLACK = 1.5;
    const isWithin = (inner, outer) =>
      inner.left >= outer.left - SLACK &&
      inner.top >= outer.top - SLACK &&
      inner.right <= outer.right + SLACK &&
      inner.bottom <= outer.bottom + SLACK;
    const showsWhole = (element) => {
      const box = element.getBoundingClientRect();
      if (box.height === 0 || !isWithin(box, new DOMRect(0, 0, innerWidth, innerHeight))) return false;
      if (element.clientWidth > 0 && element.scrollWidth > element.clientWidth + SLACK) return false;
      for (let outer = element.parentElement; outer; outer = outer.parentElement) {
        const clips = getComputedStyle(outer).overflow !== "visible";
        if (clips && !isWithin(box, outer.getBoundingClientRect())) return false;
      }
      const x = box.left + box.width / 2;
      return [box.top + 3, box.bottom - 3].every((y) => element.contains(document.elementFromPoint(x, y)));
    };
    const texts = (wanted) => elements.filter((e) => showsWhole(e) === wanted).map((e) => e.textContent);
    return { seen: texts(true), unseen: texts(false) };
  });
}

/** Returns the height in pixels of the smallest text on show in some part of the page, and that text. */
export function smallestText(page: Page, within = "body", except = "script") {
  return page.locator(within).evaluate((root, except) => {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    let smallest = { pixels: Number.POSITIVE_INFINITY, text: "" };
    while (walker.nextNode()) {
      const { parentElement: element, data: text } = walker.currentNode;
      if (!text.trim() || element.matches(except) || !element.checkVisibility({ visibilityProperty: true }))
        continue;
      const { a, b } = element instanceof SVGGraphicsElement ? element.getScreenCTM() : { a: 1, b: 0 };
      const pixels = Math.hypot(a, b) * Number.parseFloat(getComputedStyle(element).fontSize);
      if (pixels < smallest.pixels) smallest = { pixels, text };
    }
    return smallest;
  }, except);
}

/** Returns the texts of what lies over a node of the picture: a title, a label, another node, a button. */
export function coveringNodes(page: Page) {
  return page.evaluate(() => {
    const stage = document.querySelector("#stage").getBoundingClientRect();
    const overlap = (...boxes) =>
      Math.min(...boxes.map((box) => box.right)) - Math.max(...boxes.map((box) => box.left)) > 1 &&
      Math.min(...boxes.map((box) => box.bottom)) - Math.max(...boxes.map((box) => box.top)) > 1;
    const others = [
      ...document.querySelectorAll(
        ".zg-box, .zg-title, .zg-pinned, .zg-label, .zg-hint, #picture :is(button, select, p)",
      ),
    ].map((element) => ({ element, box: element.getBoundingClientRect() }));
    return others
      .filter(({ element }) => element.matches(".zg-box"))
      .flatMap((node) => others.filter((other) => other !== node && overlap(node.box, other.box, stage)))
      .map(({ element }) => element.outerHTML);
  });
}
