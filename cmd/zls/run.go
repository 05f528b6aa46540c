package main

import (
	"context"

	"github.com/spf13/cobra"

	"zipperlang/automaton/export"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

type runFlags struct {
	settings    []lang.Setting
	options     zipper.RunOptions
	trace, json bool
}

func (a *app) runCommand() *cobra.Command {
	var flags runFlags
	c := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a program once",
		Long: `Run a program once, and print how it ends and its last state.
Where there is a choice of thread or value, the seed makes it.`,
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		Run:               func(_ *cobra.Command, paths []string) { a.run(paths[0], flags) },
	}
	addSetFlag(c, &flags.settings)
	c.Flags().BoolVar(&flags.trace, "trace", false, "show every step")
	c.Flags().BoolVar(&flags.json, "json", false, "write one line of JSON")
	addFlag(c, &flags.options.Seed, "seed", "N", parseSeed, "pick threads and values from this seed (default 0)")
	addFlag(c, &flags.options.MaxSteps, "max-steps", "N", parseCount,
		"stop after this many steps (default "+prose.Number(zipper.DefaultMaxSteps)+")")
	return c
}

func (a *app) run(path string, flags runFlags) {
	program := a.load(path, flags.settings)
	if program == nil {
		return
	}
	var result *zipper.Result
	interruptibly(func(ctx context.Context) { result = zipper.Run(ctx, zipper.NewMachine(program), flags.options) })
	switch result.Outcome {
	case zipper.OutcomeFinished:
	case zipper.OutcomeStepLimit:
		a.raise(statusLimit)
	case zipper.OutcomeCancelled:
		a.raise(statusLimit)
		flags.trace = false // whoever pressed Ctrl-C does not want millions of rows
	default:
		a.raise(statusAtFault)
	}
	if flags.json {
		_ = export.RunJSON(a.stdout, result, flags.trace)
	} else {
		_ = a.printer(path, program).Run(result, flags.trace)
	}
}
