package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"zipperlang/automaton"
	"zipperlang/automaton/export"
	"zipperlang/cmd/zls/internal/report"
	"zipperlang/lang"
)

type graphFlags struct {
	settings []lang.Setting
	view     automaton.View
	options  automaton.ClosureOptions
	format   string
}

func (a *app) graphCommand() *cobra.Command {
	flags := graphFlags{view: automaton.ZipperView, format: "text"}
	c := &cobra.Command{
		Use:   "graph FILE",
		Short: "Print the automaton of each thread",
		Long: `Print the automaton of each thread, in one of three views:

  zipper  a node before and after each statement, an edge for each rule
  closed  its τ-closure: a node is all that silent edges reach
  flow    only the visible steps, with their guards`,
		Example:           "  zls graph examples/gcd.zl --view flow --format dot | dot -Tsvg -o gcd.svg",
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		Run:               func(_ *cobra.Command, paths []string) { a.graph(paths[0], flags) },
	}
	addSetFlag(c, &flags.settings)
	addChoiceFlag(c, &flags.view, "view", "which automaton", automaton.ZipperView, automaton.ClosedView, automaton.FlowView)
	c.Flags().BoolVar(&flags.options.AllNodes, "all-nodes", false, "in the closed view, keep unreachable nodes too")
	addChoiceFlag(c, &flags.format, "format", "how to write it", "text", "json", "dot", "mermaid")
	return c
}

func (a *app) graph(path string, flags graphFlags) {
	program := a.load(path, flags.settings)
	if program == nil {
		return
	}
	graphs, err := automaton.Graphs(program, flags.view, flags.options)
	if _, tooLarge := errors.AsType[*automaton.TooLargeError](err); tooLarge {
		fmt.Fprintf(os.Stderr, "%s: %v\n", report.Printable(displayName(path)), err)
		a.raise(statusLimit)
		return
	} else if err != nil {
		a.fail("%s: %v", displayName(path), err)
		return
	}
	switch flags.format {
	case "json":
		_ = export.GraphJSON(a.stdout, program, graphs)
	case "dot":
		_ = export.GraphDOT(a.stdout, graphs)
	case "mermaid":
		_ = export.GraphMermaid(a.stdout, graphs)
	default:
		_ = export.GraphText(a.stdout, program, graphs)
	}
}
