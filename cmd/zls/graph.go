package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"zipperlang/automaton"
	"zipperlang/automaton/export"
	"zipperlang/cmd/zls/internal/report"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

type graphFlags struct {
	settings  []lang.Setting
	view      automaton.View
	options   automaton.ClosureOptions
	format    string
	maxStates int
}

// statesView is of the whole program, so it is not among the views of package automaton.
const statesView automaton.View = "states"

func (a *app) graphCommand() *cobra.Command {
	flags := graphFlags{view: automaton.ZipperView, format: "text", maxStates: 1000}
	c := &cobra.Command{
		Use:   "graph FILE",
		Short: "Print the automaton of each thread, or their state diagram",
		Long: `Print the automaton of each thread, in one of three views:

  zipper  a node before and after each statement, an edge for each rule
  closed  its τ-closure: a node is all that silent edges reach
  flow    only the visible steps, with their guards

or, with --view states, their product: a node for each state of the whole
program, with its positions, values and faults.`,
		Example:           "  zls graph examples/gcd.zl --view flow --format dot | dot -Tsvg -o gcd.svg",
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		Run:               func(_ *cobra.Command, paths []string) { a.graph(paths[0], flags) },
	}
	addSetFlag(c, &flags.settings)
	addChoiceFlag(c, &flags.view, "view", "which automaton", automaton.ZipperView, automaton.ClosedView, automaton.FlowView, statesView)
	c.Flags().BoolVar(&flags.options.AllNodes, "all-nodes", false, "in the closed view, keep unreachable nodes too")
	addFlag(c, &flags.maxStates, "max-states", "N", parseCount, "in the states view, stop after this many (default "+prose.Number(flags.maxStates)+")")
	addChoiceFlag(c, &flags.format, "format", "how to write it", "text", "json", "dot", "mermaid")
	return c
}

func (a *app) graph(path string, flags graphFlags) {
	program := a.load(path, flags.settings)
	if program == nil {
		return
	}
	if flags.view == statesView {
		a.graphStates(path, program, flags)
		return
	}
	graphs, err := automaton.Streams(program, flags.view, flags.options)
	if _, tooLarge := errors.AsType[*automaton.TooLargeError](err); tooLarge {
		fmt.Fprintf(os.Stderr, "%s: %v\n", report.Printable(displayName(path)), err)
		a.raise(statusLimit)
		return
	} else if err != nil {
		a.fail("%s: %v", displayName(path), err)
		return
	}
	_ = export.GraphStreams(a.stdout, program, graphs, flags.format)
}

func (a *app) graphStates(path string, program *lang.Program, flags graphFlags) {
	count, complete, err := export.States(a.stdout, program, flags.format, flags.maxStates)
	if complete || err != nil {
		return
	}
	advice := "--max-states shows more"
	if count < flags.maxStates {
		advice = "the states are too large, or have too many edges, to show more"
	}
	fmt.Fprintf(os.Stderr, "%s: the diagram is cut after the %s nearest to the start; %s\n", report.Printable(displayName(path)), prose.Count(count, "state"), advice)
	a.raise(statusLimit)
}
