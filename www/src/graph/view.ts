import { type Drawing, type DrawnNode, draw } from "./draw";
import type { Figure, Mark, Place } from "./figure";
import type { Size } from "./geometry";
import { Layouts } from "./layouts";
import { svg } from "./svg";
import { svgFile } from "./svg-file";
import { Typesetter } from "./typeset";
import { Viewport } from "./viewport";

const FIGURE_GAP = 14;
const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
const DIRECTIONS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface GraphViewOptions {
  /** Starts the bundle of layout.worker.ts. It is called again if that worker dies. */
  createWorker(): Worker | Promise<Worker>;
  /** The user clicked a node, or pressed Enter on it. */
  onPick?(place: Place): void;
  /** The pointer or the keyboard's focus came to a node, or left it. */
  onPoint?(place: Place | undefined): void;
}

/**
 * Shows figures side by side in one picture that pans and zooms. It fills its host element.
 *
 * The picture is one stop for the Tab key. There, ↑ and ↓ go from node to node, Enter picks one,
 * Shift with an arrow pans, + and - zoom, and 0 fits.
 */
export class GraphView {
  private readonly canvas = svg("g");
  private readonly frame = svg(
    "svg",
    { class: "zg", role: "group", "aria-label": "Graph", tabindex: 0 },
    this.canvas,
  );
  private readonly viewport = new Viewport(this.frame, this.canvas);
  private readonly layouts: Layouts;
  private drawings: Drawing[] = [];
  private size: Size = { width: 0, height: 0 };
  private marks: Mark[] = [];
  private highlights: Place[] = [];
  /** The figures asked for last, as JSON, and the work of showing them. */
  private wanted = { key: "", shown: Promise.resolve() };
  private isDrawn = true;
  private resetWanted = false;

  constructor(
    host: HTMLElement,
    private readonly options: GraphViewOptions,
  ) {
    this.layouts = new Layouts(options.createWorker);
    host.append(this.frame);
    this.frame.addEventListener("click", (event) => this.pick(event));
    this.frame.addEventListener("keydown", (event) => this.press(event));
    for (const type of ["pointerover", "focusin"]) {
      this.frame.addEventListener(type, (event) => options.onPoint?.(placeOf(event.target)));
    }
    for (const type of ["pointerleave", "focusout"]) {
      this.frame.addEventListener(type, () => options.onPoint?.(undefined));
    }
  }

  /**
   * Lays figures out and draws them; the same figures again cost nothing. The last picture stays until
   * then. More than about 100 nodes in a figure are slow to lay out and cannot be read. The user's pan
   * and zoom are kept, unless resetZoom is set. The promise is rejected if the layout fails.
   */
  show(figures: Figure[], { resetZoom = false } = {}): Promise<void> {
    const key = JSON.stringify(figures);
    if (key === this.wanted.key) return this.wanted.shown;
    this.resetWanted ||= resetZoom;
    this.setDrawn(false);
    const shown = this.wanted.shown.catch(() => undefined).then(() => this.render(figures, key));
    this.wanted = { key, shown };
    return shown;
  }

  /** Lights where the threads stand in the figures given last, and follows them. It lays nothing out. */
  mark(marks: Mark[]): void {
    this.marks = marks;
    if (!this.isDrawn) return;
    this.paintMarks();
    const followed = this.followed();
    if (followed) this.viewport.reveal(followed.box);
  }

  /** Lights the nodes that the user points at elsewhere. With reveal, the first comes into sight. */
  highlight(places: Place[], { reveal = false } = {}): void {
    this.highlights = places;
    if (!this.isDrawn) return;
    this.paintHighlights();
    const first = places.map((place) => this.nodeAt(place)).find(Boolean);
    if (reveal && first) this.viewport.reveal(first.box);
  }

  fit(): void {
    this.viewport.fit();
  }

  zoomIn(): void {
    this.viewport.zoomBy(ZOOM_STEP);
  }

  zoomOut(): void {
    this.viewport.zoomBy(1 / ZOOM_STEP);
  }

  /** Returns the whole picture, with its marks and colours, as the text of an SVG file. */
  toSVG(): string {
    return svgFile(this.canvas, this.size, getComputedStyle(this.frame).backgroundColor);
  }

  dispose(): void {
    this.wanted.key = "";
    this.layouts.dispose();
    this.viewport.dispose();
    this.frame.remove();
  }

  private async render(figures: Figure[], key: string): Promise<void> {
    const type = new Typesetter(getComputedStyle(this.frame).fontFamily);
    const drawings: Drawing[] = [];
    let left = 0;
    try {
      for (const figure of figures) {
        if (key !== this.wanted.key) return;
        const drawing = draw(figure, await this.layouts.of(type.outline(figure)), left, type);
        drawings.push(drawing);
        left += drawing.box.width + FIGURE_GAP;
      }
    } catch (error) {
      if (key !== this.wanted.key) return;
      this.wanted.key = ""; // so that asking again tries again
      this.replace([]);
      throw error;
    }
    if (key === this.wanted.key) this.replace(drawings);
  }

  private replace(drawings: Drawing[]): void {
    const hadFocus = this.canvas.contains(document.activeElement);
    const last = drawings.at(-1)?.box;
    this.drawings = drawings;
    this.size = {
      width: last ? last.x + last.width : 0,
      height: Math.max(0, ...drawings.map(({ box }) => box.height)),
    };
    this.canvas.replaceChildren(...drawings.map(({ element }) => element));
    if (hadFocus) this.frame.focus({ preventScroll: true });
    this.paintMarks();
    this.paintHighlights();
    this.viewport.setContent(this.size, this.followed()?.box, this.resetWanted);
    this.resetWanted = false;
    this.setDrawn(true);
  }

  private setDrawn(isDrawn: boolean): void {
    this.isDrawn = isDrawn;
    this.frame.setAttribute("aria-busy", String(!isDrawn));
  }

  private drawingOf(place: Place): Drawing | undefined {
    return this.drawings.find(({ figure }) => figure.id === place.figure);
  }

  private nodeAt(place: Place): DrawnNode | undefined {
    return this.drawingOf(place)?.nodes.get(place.node);
  }

  private followed(): DrawnNode | undefined {
    const withTone = (tone: Mark["tone"]) => this.marks.find((mark) => mark.tone === tone);
    const mark = withTone("fault") ?? withTone("active");
    return mark && this.nodeAt(mark);
  }

  private paintMarks(): void {
    this.unset("zg-active", "zg-idle", "zg-fault", "zg-taken", "zg-reversed");
    for (const node of this.canvas.querySelectorAll("[aria-current]")) node.removeAttribute("aria-current");
    for (const text of this.canvas.querySelectorAll(":is(.zg-arrow, .zg-across):not(:empty)"))
      text.replaceChildren();
    for (const mark of this.marks) {
      const node = this.nodeAt(mark);
      node?.element.classList.add(`zg-${mark.tone}`);
      node?.element.setAttribute("aria-current", "step");
      node?.arrow.replaceChildren(mark.arrow ?? "");
      const edges = this.drawingOf(mark)?.edges ?? [];
      if (mark.edge !== undefined) edges[mark.edge]?.classList.add("zg-taken");
      for (const { edge, hint } of mark.reversed ?? []) {
        edges[edge]?.classList.add("zg-reversed");
        edges[edge]?.querySelector(".zg-across")?.replaceChildren(hint);
      }
    }
  }

  private paintHighlights(): void {
    this.unset("zg-pointed");
    for (const place of this.highlights) this.nodeAt(place)?.element.classList.add("zg-pointed");
  }

  private unset(...classNames: string[]): void {
    for (const element of this.canvas.querySelectorAll(classNames.map((name) => `.${name}`).join())) {
      element.classList.remove(...classNames);
    }
  }

  private pick(event: Event): void {
    const place = placeOf(event.target);
    if (place) this.options.onPick?.(place);
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [dx = 0, dy = 0] = DIRECTIONS[event.key] ?? [];
    if (event.shiftKey && (dx || dy)) this.viewport.panBy(-dx * PAN_STEP, -dy * PAN_STEP);
    else if (dy) this.moveFocus(dy);
    else if (event.key === "Enter" || event.key === " ") this.pick(event);
    else if (event.key === "+" || event.key === "=") this.zoomIn();
    else if (event.key === "-") this.zoomOut();
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }

  /** Goes through each figure from top to bottom, starting at the current node. */
  private moveFocus(by: number): void {
    const readingOrder = (a: DrawnNode, b: DrawnNode) => a.box.y - b.box.y || a.box.x - b.box.x;
    const nodes = this.drawings.flatMap((drawing) => [...drawing.nodes.values()].sort(readingOrder));
    const focused = nodes.findIndex(({ element }) => element === document.activeElement);
    const next = focused < 0 ? (this.followed() ?? nodes[0]) : nodes[focused + by];
    if (!next) return;
    next.element.focus({ preventScroll: true });
    this.viewport.reveal(next.box);
  }
}

function placeOf(target: EventTarget | null): Place | undefined {
  const node = target instanceof Element ? target.closest<SVGGElement>(".zg-node") : null;
  const figure = node?.closest<SVGGElement>(".zg-figure");
  return node && figure
    ? { figure: Number(figure.dataset.figure), node: Number(node.dataset.node) }
    : undefined;
}
