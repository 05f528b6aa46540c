// The chart of a timed run, in the playground and in the VS Code panel.
//
// A host loads chart.css, and sets the --graph-* variables that graph.css lists.
export { ChartView, type ChartViewOptions } from "./view";
