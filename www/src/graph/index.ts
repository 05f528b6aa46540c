// The graph component of the playground and of the VS Code panel.
//
// A host loads graph.css, sets the --graph-* variables that it lists, and bundles layout.worker.ts as a
// worker. The component uses no inline style and no eval; the worker needs 'wasm-unsafe-eval'.
export type { Figure, FigureEdge, FigureNode, Mark, Place } from "./figure";
export { GraphView, type GraphViewOptions } from "./view";
