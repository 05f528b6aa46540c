// The entry point of the layout worker. The host bundles it, and tells GraphView how to start it.
import { instance } from "@viz-js/viz";
import type { Outline } from "./geometry";
import { layOut } from "./graphviz";
import { serve } from "./supervisor";

const viz = instance();

const service = {
  layOut: async (outline: Outline) => layOut(await viz, outline),
};

export type LayoutService = typeof service;

serve(service);
