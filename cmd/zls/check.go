package main

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"zipperlang/automaton/check"
	"zipperlang/automaton/export"
	"zipperlang/cmd/zls/internal/report"
	"zipperlang/lang"
)

type checkFlags struct {
	settings []lang.Setting
	options  check.Options
	limits   check.Limits
	json     bool
}

func (a *app) checkCommand() *cobra.Command {
	flags := checkFlags{limits: check.Limits{Memory: check.DefaultMemory}}
	c := &cobra.Command{
		Use:   "check FILE...",
		Short: "Try every run of a program",
		Long: `Try every run of a program, and show a run that leads to each thing found.

  errors    assertion, stuck, deadlock, conflict, invariant, starvation, property, time-stops
  warnings  suspicious, null-result, endless-loop, endless-wait, unreachable

The verdict is unsafe if there is an error, safe if a complete search finds none,
and otherwise unknown. Ctrl-C keeps what was found. The limits are for each file.`,
		Example: `  zls check examples/lost-update.zl
  zls check examples/lost-update.zl --outcomes
  zls check examples/philosophers.zl --set N=8 --timeout 30s`,
		Args:              someFiles,
		ValidArgsFunction: completeFiles,
		Run:               func(_ *cobra.Command, paths []string) { a.checkAll(paths, flags) },
	}
	addSetFlag(c, &flags.settings)
	c.Flags().BoolVar(&flags.options.All, "all", false, "go on after the first error")
	c.Flags().BoolVar(&flags.options.ErrorsOnly, "errors-only", false, "skip the work for warnings")
	c.Flags().BoolVar(&flags.options.Outcomes, "outcomes", false, "list the values that the shared variables can end with (implies --all)")
	c.Flags().BoolVar(&flags.json, "json", false, "write a line of JSON for each file")
	addFlag(c, &flags.limits.States, "max-states", "N", parseCount, "stop after this many states")
	addFlag(c, &flags.limits.Memory, "max-memory", "SIZE", parseSize,
		"stop when the states fill this much (default "+report.Size(check.DefaultMemory)+")")
	addFlag(c, &flags.limits.Time, "timeout", "D", parseDuration, "stop after this long, such as 30s or 5m")
	c.Flags().BoolVar(&flags.options.Plain, "plain", false, "store every state, without reductions")
	addFlag(c, &flags.options.Workers, "workers", "N", parseCount, "use this many cores (default all)")
	return c
}

func (a *app) checkAll(paths []string, flags checkFlags) {
	flags.options.All = flags.options.All || flags.options.Outcomes // outcomes need every state
	for i, path := range paths {
		if i > 0 {
			debug.FreeOSMemory() // or the last file's states would count against this one's memory
		}
		if interrupted := a.check(path, flags, i == len(paths)-1); interrupted {
			for _, rest := range paths[i+1:] {
				fmt.Fprintf(os.Stderr, "%s: not checked\n", report.Printable(displayName(rest)))
				a.raise(statusLimit)
			}
			return
		}
	}
}

func (a *app) check(path string, flags checkFlags, isLast bool) (interrupted bool) {
	file := a.read(path)
	if file == nil {
		return false
	}
	started, limits := time.Now(), flags.limits
	limits.Time = usableTime(limits.Time, file.text)
	overtime, cancel := withOvertime(limits.Time, file.text)
	defer cancel()
	parsed, isInTime := parseWithin(overtime, file.text, flags.settings)
	if !isInTime {
		a.reportCheck(overtime, path, &lang.Program{}, outOfTime(), flags)
		return false
	}
	if len(parsed.diagnostics) > 0 {
		a.diagnose(path, file.text, parsed.diagnostics...)
		return false
	}
	liftMemoryLimit := sync.OnceFunc(limitForSearch(parsed.bytes, flags.limits.Memory))
	defer liftMemoryLimit()
	if limits.Time > 0 {
		limits.Time = max(1, limits.Time-time.Since(started))
	}
	var line statusLine
	flags.options.Progress = func(progress check.Progress) {
		if progress.Elapsed >= patience {
			line.show(report.Progress(progress, flags.limits.Memory) + " in " + displayName(path))
		}
	}
	var result *check.Result
	interrupted = interruptibly(func(ctx context.Context) {
		result = searchWithin(overtime, parsed, func() *check.Result { return check.Run(ctx, parsed.program, flags.options, limits) })
	})
	if result.Stop == check.TimeLimit && parsed.bytes >= largeProgram {
		liftMemoryLimit() // or the report would wait for the collector to go through the whole tree
	}
	line.clear()
	a.reportCheck(overtime, path, parsed.program, result, flags)
	if len(result.Findings) > 0 && !isLast && !flags.json {
		fmt.Fprintln(a.stdout)
	}
	return interrupted
}

func (a *app) reportCheck(overtime context.Context, path string, program *lang.Program, result *check.Result, flags checkFlags) {
	a.raise(map[check.Verdict]status{check.Safe: statusOK, check.Unsafe: statusAtFault, check.Unknown: statusLimit}[result.Verdict])
	if flags.json {
		_ = export.CheckJSONContext(overtime, a.stdout, path, program, result)
	} else {
		_ = a.printer(path, program).Check(overtime, result, flags.limits)
	}
}
