// Shows marks in drawings that are laid out already.
import type { Drawing } from "./draw";
import type { Mark } from "./figure";
import { drawTokens } from "./tokens";

export function unset(root: Element, ...classNames: string[]): void {
  for (const element of root.querySelectorAll(classNames.map((name) => `.${name}`).join())) {
    element.classList.remove(...classNames);
  }
}

export function paintMarks({ element, nodes, edges, tokenRow }: Drawing, marks: Mark[]): void {
  unset(element, "zg-active", "zg-idle", "zg-fault", "zg-taken", "zg-reversed");
  for (const text of element.querySelectorAll(":is(.zg-arrow, .zg-across):not(:empty)"))
    text.replaceChildren();
  for (const [id, node] of nodes) {
    const here = marks.filter((mark) => mark.node === id);
    node.element.ariaCurrent = here.length > 0 ? "step" : null;
    node.tokens.replaceChildren(...drawTokens(tokenRow, here));
  }
  for (const mark of marks) {
    const node = nodes.get(mark.node);
    node?.element.classList.add(`zg-${mark.tone}`);
    node?.arrow.replaceChildren(mark.arrow ?? "");
    if (mark.edge !== undefined) edges[mark.edge]?.classList.add("zg-taken");
    for (const { edge, hint } of mark.reversed ?? []) {
      edges[edge]?.classList.add("zg-reversed");
      edges[edge]?.querySelector(".zg-across")?.replaceChildren(hint);
    }
  }
}
