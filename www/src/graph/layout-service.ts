import type { Viz } from "@viz-js/viz";
import type { Outline } from "./geometry";
import { layOut } from "./graphviz";

/** What a layout worker serves, however it comes by its Graphviz. */
export function layoutService(viz: Promise<Viz>) {
  return { layOut: async (outline: Outline) => layOut(await viz, outline) };
}

export type LayoutService = ReturnType<typeof layoutService>;
