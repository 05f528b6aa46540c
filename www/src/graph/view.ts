import { arrange } from "./arrange";
import { type Drawing, type DrawnNode, draw } from "./draw";
import type { Figure, Mark, Place } from "./figure";
import { around, type Box, type Point, type Size } from "./geometry";
import { Layouts } from "./layouts";
import { paintMarks, unset } from "./paint";
import { svg } from "./svg";
import { svgFile } from "./svg-file";
import { TEXT_SIZE, Typesetter } from "./typeset";
import { type Focus, Viewport } from "./viewport";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
/** How much of a figure's top is out of sight once its title is. */
const TITLE_BOTTOM = 16;
const LARGE_PRINT_PX = 18;
/** The longest line in a picture of one figure, of two, and of more. */
const COLUMNS = [34, 22, 18];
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
 * Shows figures in one picture that pans and zooms. It fills its host element.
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
  private readonly viewport = new Viewport(this.frame, this.canvas, (top) => this.pinTitles(top));
  private readonly resizes = new ResizeObserver(() => this.place(false));
  private readonly layouts: Layouts;
  private drawings: Drawing[] = [];
  /** Where each drawing stands in the picture, by its index. */
  private corners = new Map<number, Point>();
  private size: Size = { width: 0, height: 0 };
  private marks: Mark[] = [];
  private highlights: Place[] = [];
  /** The figures asked for last, as JSON, and the work of showing them. */
  private wanted = { key: "", shown: Promise.resolve() };
  private isDrawn = true;
  private resetWanted = false;
  private isLarge = false;

  constructor(
    host: HTMLElement,
    private readonly options: GraphViewOptions,
  ) {
    this.layouts = new Layouts(options.createWorker);
    host.append(this.frame);
    this.resizes.observe(host);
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
    const key = JSON.stringify([figures, this.isLarge]);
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
    const focus = this.focus();
    if (focus) this.viewport.reveal(focus);
  }

  /** In large print no text is under 18 pixels, unless the user zooms out. It takes effect at the next show. */
  setLargePrint(isLarge: boolean): void {
    this.isLarge = isLarge;
    this.frame.classList.toggle("zg-large", isLarge);
    this.viewport.leastScale = isLarge ? LARGE_PRINT_PX / TEXT_SIZE : 0;
  }

  /** Lights the nodes that the user points at elsewhere. With reveal, the first comes into sight. */
  highlight(places: Place[], { reveal = false } = {}): void {
    this.highlights = places;
    if (!this.isDrawn) return;
    this.paintHighlights();
    const first = places.map((place) => this.nodeAt(place)).find(Boolean);
    if (reveal && first) this.viewport.reveal({ box: this.boxOf(first) });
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
    this.resizes.disconnect();
    this.viewport.dispose();
    this.frame.remove();
  }

  private async render(figures: Figure[], key: string): Promise<void> {
    const { fontFamily } = getComputedStyle(this.frame);
    const print = {
      fontFamily,
      isLarge: this.isLarge,
      columns: COLUMNS[figures.length - 1] ?? Math.min(...COLUMNS),
    };
    const drawings: Drawing[] = [];
    try {
      for (const figure of figures) {
        if (key !== this.wanted.key) return;
        const type = new Typesetter(figure, print);
        drawings.push(draw(figure, await this.layouts.of(type.outline()), type));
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
    this.drawings = drawings;
    this.canvas.replaceChildren(...drawings.map(({ element }) => element));
    if (hadFocus) this.frame.focus({ preventScroll: true });
    this.paintMarks();
    this.paintHighlights();
    this.place(this.resetWanted);
    this.resetWanted = false;
    this.setDrawn(true);
  }

  private place(resetZoom: boolean): void {
    const pieces = this.drawings.map(({ size, figure }) => ({ ...size, tier: figure.tier }));
    const { corners, ...size } = arrange(pieces, this.viewport.room());
    [this.corners, this.size] = [corners, size];
    for (const [index, { x, y }] of corners)
      this.drawings[index]?.element.setAttribute("transform", `translate(${x} ${y})`);
    this.viewport.setContent(size, this.focus(), resetZoom);
  }

  private boxOf(node: DrawnNode): Box {
    const index = this.drawings.findIndex(({ element }) => element.contains(node.element));
    const { x = 0, y = 0 } = this.corners.get(index) ?? {};
    return { ...node.box, x: x + node.box.x, y: y + node.box.y };
  }

  /** Names each figure in its margin while its top is out of sight. */
  private pinTitles(top: number): void {
    this.drawings.forEach(({ sideTitle, size }, index) => {
      const hidden = top - (this.corners.get(index)?.y ?? 0);
      const fits = hidden + TITLE_BOTTOM + (sideTitle?.getComputedTextLength() ?? 0) < size.height;
      sideTitle?.classList.toggle("zg-pinned", hidden > TITLE_BOTTOM && fits);
      sideTitle?.setAttribute("transform", `translate(14 ${hidden + TITLE_BOTTOM}) rotate(-90)`);
    });
  }

  private setDrawn(isDrawn: boolean): void {
    this.isDrawn = isDrawn;
    this.frame.setAttribute("aria-busy", String(!isDrawn));
  }

  private nodeAt(place: Place): DrawnNode | undefined {
    return this.drawings.find(({ figure }) => figure.id === place.figure)?.nodes.get(place.node);
  }

  private followed(): DrawnNode | undefined {
    const withTone = (tone: Mark["tone"]) => this.marks.find((mark) => mark.tone === tone);
    const mark = withTone("fault") ?? withTone("active") ?? this.marks[0];
    return mark && this.nodeAt(mark);
  }

  private focus(): Focus | undefined {
    const followed = this.followed();
    const marked = this.marks.flatMap((mark) => this.nodeAt(mark) ?? []).map((node) => this.boxOf(node));
    return followed && { box: this.boxOf(followed), wider: around(marked) };
  }

  private paintMarks(): void {
    for (const drawing of this.drawings) {
      const marks = this.marks.filter(({ figure }) => figure === drawing.figure.id);
      paintMarks(drawing, marks);
    }
  }

  private paintHighlights(): void {
    unset(this.canvas, "zg-pointed");
    for (const place of this.highlights) this.nodeAt(place)?.element.classList.add("zg-pointed");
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
    this.viewport.reveal({ box: this.boxOf(next) });
  }
}

function placeOf(target: EventTarget | null): Place | undefined {
  const node = target instanceof Element ? target.closest<SVGGElement>(".zg-node") : null;
  const figure = node?.closest<SVGGElement>(".zg-figure");
  return node && figure
    ? { figure: Number(figure.dataset.figure), node: Number(node.dataset.node) }
    : undefined;
}
