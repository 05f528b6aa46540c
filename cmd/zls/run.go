package main

import (
	"cmp"
	"context"
	"fmt"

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
		Long: `Run a program once, and show what it prints, how it ends and its last state.
Where there is a choice of thread, value or delay, the seed makes it.`,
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
	printer := a.printer(path, program)
	var result *zipper.Result
	switch {
	case flags.json || !flags.trace && !prints(program):
		result = runOnce(program, flags.options)
	case flags.trace:
		result = a.runInStages(program, flags.options, func(result *zipper.Result, shown int64) (int64, error) {
			return result.Steps, printer.Steps(result, shown)
		})
	default:
		result = a.runInStages(program, flags.options, printer.Output)
	}
	switch result.Outcome {
	case zipper.OutcomeFinished:
	case zipper.OutcomeStepLimit, zipper.OutcomeCancelled:
		a.raise(statusLimit)
	case zipper.OutcomeStuck, zipper.OutcomeAssertion, zipper.OutcomeInvariant, zipper.OutcomeDeadlock, zipper.OutcomeDiverges, zipper.OutcomeTimeStops:
		a.raise(statusAtFault)
	default:
		panic("zls: unknown outcome " + result.Outcome)
	}
	if flags.json {
		// Whoever pressed Ctrl-C does not want millions of steps.
		_ = export.RunJSON(a.stdout, result, flags.trace && result.Outcome != zipper.OutcomeCancelled)
	} else {
		_ = printer.Run(result)
	}
}

func runOnce(program *lang.Program, options zipper.RunOptions) (result *zipper.Result) {
	defer noticeOfLongWork("still running; Ctrl-C stops it and shows the state")()
	interruptibly(func(ctx context.Context) { result = zipper.Run(ctx, zipper.NewMachine(program), options) })
	return result
}

func prints(program *lang.Program) bool {
	for i, thread := range program.Threads {
		if i > 0 && thread.Body == program.Threads[i-1].Body {
			continue
		}
		for stmt := range thread.Body.All() {
			if stmt.Kind == lang.Print {
				return true
			}
		}
	}
	return false
}

// runInStages shows a run's steps or its output. A run gives those only when it
// has ended, so a long one is started again with ever higher limits: its first
// rows appear at once, and it stops when nobody reads them. The function show
// skips what it has shown, and returns the new count of that.
func (a *app) runInStages(program *lang.Program, options zipper.RunOptions, show func(*zipper.Result, int64) (int64, error)) *zipper.Result {
	const firstStage, growth = 999_999, 10
	limit, shown := cmp.Or(options.MaxSteps, zipper.DefaultMaxSteps), int64(0)
	for stage := int64(firstStage); ; stage = stage*growth + growth - 1 {
		options.MaxSteps = min(stage, limit)
		result := runOnce(program, options)
		var err error
		if result.Outcome != zipper.OutcomeCancelled {
			shown, err = show(result, shown)
		}
		if err != nil || result.Outcome != zipper.OutcomeStepLimit || stage >= limit {
			if shown > 0 {
				fmt.Fprintln(a.stdout)
			}
			return result
		}
	}
}
