import { type Selection, select } from "d3-selection";
import "d3-transition";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { type Box, type Size, textScale } from "./geometry";

const PADDING = 6;
const MIN_SCALE = 0.05;
const MAX_SCALE = 4;
/** A frame of less than this width, as on a phone, shrinks a picture down to this scale before it cuts off a side. */
const NARROW = { width: 400, scale: 0.85 };
const LARGEST_FIT = 1.5;
/** How much of its surroundings comes into sight with a node. */
const CONTEXT = 50;
const GLIDE_MS = 220;

/** What is to be in sight: a box, and a wider one around it if that fits. */
export interface Focus {
  box: Box;
  wider?: Box;
}

/** Pans and zooms the content of an svg element. */
export class Viewport {
  /** No picture is smaller than this unless the user asks. */
  leastScale = 0;
  private readonly selection: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly behaviour = zoom<SVGSVGElement, unknown>();
  private content: Size = { width: 0, height: 0 };
  /** Once the user has chosen a scale, it is theirs until the next reset. */
  private userScaled = false;
  /** Where a glide under way will end. */
  private goal: ZoomTransform | undefined;

  constructor(
    private readonly frame: SVGSVGElement,
    canvas: SVGGElement,
    /** Is told which height of the content is at the top of the frame. */
    onMove: (top: number) => void,
  ) {
    this.selection = select(frame);
    this.behaviour
      .scaleExtent([MIN_SCALE, MAX_SCALE])
      .clickDistance(4)
      .extent(() => [
        [0, 0],
        [frame.clientWidth, frame.clientHeight],
      ])
      // A pinch on a touchpad arrives as a wheel event with ctrlKey.
      .filter((event) => (event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button))
      .wheelDelta((event) => Math.max(-0.3, Math.min(0.3, -event.deltaY * (event.deltaMode ? 0.1 : 0.02))))
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        canvas.setAttribute("transform", transform.toString());
        onMove(transform.invertY(0));
        if (!sourceEvent) return;
        this.userScaled = true;
        this.goal = undefined;
      });
    this.selection.call(this.behaviour).on("dblclick.zoom", null);
    frame.addEventListener("wheel", (event) => this.scroll(event), { passive: false });
  }

  /** Takes new content, or a new size of the frame. With reset, the user's pan and zoom are dropped. */
  setContent(content: Size, focus: Focus | undefined, reset: boolean): void {
    this.content = content;
    if (reset) this.userScaled = false;
    if (this.frame.clientWidth === 0 || content.width === 0) return;
    const start = this.confined(
      this.userScaled ? this.transform() : zoomIdentity.translate(PADDING, PADDING).scale(this.usualScale()),
    );
    this.moveTo(focus ? this.revealing(start, focus) : start, false);
  }

  /** Shows all of the content, however small that makes it. */
  fit(): void {
    this.userScaled = this.fittingScale() !== this.usualScale();
    this.moveTo(this.confined(zoomIdentity.scale(this.fittingScale())), true);
  }

  zoomBy(factor: number): void {
    const { k, x, y } = this.transform();
    const ratio = Math.max(MIN_SCALE, Math.min(MAX_SCALE, k * factor)) / k;
    const [midX, midY] = [this.frame.clientWidth / 2, this.frame.clientHeight / 2];
    const scaled = zoomIdentity
      .translate(midX + (x - midX) * ratio, midY + (y - midY) * ratio)
      .scale(k * ratio);
    this.userScaled = true;
    this.moveTo(this.confined(scaled), true);
  }

  /** Moves by pixels on the screen, and reports whether there was room to. */
  panBy(dx: number, dy: number): boolean {
    const from = this.transform();
    const to = this.confined(from.translate(dx / from.k, dy / from.k));
    this.moveTo(to, false);
    return to.x !== from.x || to.y !== from.y;
  }

  /** Returns how much content the frame holds when its text is as large as the page's. */
  room(): Size {
    const inner = (length: number) => (length - 2 * PADDING) / textScale();
    return { width: inner(this.frame.clientWidth), height: inner(this.frame.clientHeight) };
  }

  reveal(focus: Focus): void {
    const from = this.transform();
    const to = this.revealing(from, focus);
    if (to !== from) this.moveTo(to, true);
  }

  dispose(): void {
    this.selection.interrupt();
  }

  private scroll(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const unit = event.deltaMode ? 16 : 1;
    // At the picture's end the page gets the wheel.
    if (this.panBy(-event.deltaX * unit, -event.deltaY * unit)) event.preventDefault();
  }

  /** A picture is scrolled rather than shrunk below the size of the page's text, except in a narrow frame. */
  private usualScale(): number {
    const across = this.room().width / this.content.width;
    const readable = this.room().width < NARROW.width ? Math.max(NARROW.scale, Math.min(1, across)) : 1;
    return Math.max(this.leastScale, textScale() * readable, this.fittingScale());
  }

  private fittingScale(): number {
    const across = (this.frame.clientWidth - 2 * PADDING) / this.content.width;
    const down = (this.frame.clientHeight - 2 * PADDING) / this.content.height;
    return Math.max(MIN_SCALE, Math.min(across, down, LARGEST_FIT * textScale()));
  }

  /** Centres content that is smaller than the frame, and leaves no gap beside content that is larger. */
  private confined({ k, x, y }: ZoomTransform): ZoomTransform {
    const confine = (offset: number, frame: number, content: number) =>
      content <= frame - 2 * PADDING + 1
        ? (frame - content) / 2
        : Math.max(frame - PADDING - content, Math.min(PADDING, offset));
    return zoomIdentity
      .translate(
        confine(x, this.frame.clientWidth, k * this.content.width),
        confine(y, this.frame.clientHeight, k * this.content.height),
      )
      .scale(k);
  }

  private revealing(from: ZoomTransform, { box, wider = box }: Focus): ZoomTransform {
    const shift = (start: number, length: number, frame: number) => {
      const margin = Math.max(0, Math.min(CONTEXT, (frame - length) / 2));
      const inSight = start >= margin && start + length <= frame - margin;
      return inSight ? 0 : (frame - length) / 2 - start;
    };
    const { clientWidth, clientHeight } = this.frame;
    const across = from.k * wider.width <= clientWidth - 2 * PADDING ? wider : box;
    const down = from.k * wider.height <= clientHeight - 2 * PADDING ? wider : box;
    const dx = shift(from.applyX(across.x), from.k * across.width, clientWidth);
    const dy = shift(from.applyY(down.y), from.k * down.height, clientHeight);
    return dx === 0 && dy === 0 ? from : this.confined(from.translate(dx / from.k, dy / from.k));
  }

  private transform(): ZoomTransform {
    return this.goal ?? zoomTransform(this.frame);
  }

  private moveTo(to: ZoomTransform, glide: boolean): void {
    if (glide && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      this.goal = to;
      this.behaviour.transform(this.selection.transition().duration(GLIDE_MS), to);
    } else {
      this.goal = undefined;
      this.behaviour.transform(this.selection, to);
    }
  }
}
