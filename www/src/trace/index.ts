// The trace table of the playground and of the VS Code panel.
//
// A host loads trace.css, and sets the --graph-* variables that graph.css lists.

export type { TraceDisplay } from "./rows";
export { TraceTable, type TraceTableOptions } from "./table";
