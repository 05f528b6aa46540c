package check

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

const (
	// Up to here no reduction is tried, so that the count of a classroom
	// program's states is the one on the whiteboard.
	plainFirstStates = 1_000
	plainFirstMemory = 8 << 20
	// Traces are shortest if the plain state space is no larger than this.
	shortestTraceStates = 1 << 17
)

// A Search is a check that can go on after a limit has stopped it. It is not
// safe for concurrent use.
type Search struct {
	options        Options
	plainFirst     int
	plain, reduced *explorer
}

// NewSearch prepares to check a program that has no diagnostics.
func NewSearch(program *lang.Program, options Options) *Search {
	net := newNetwork(zipper.NewMachine(program))
	return &Search{options: options, plainFirst: plainFirstStates, plain: newExplorer(net, options)}
}

// Run searches from where the last call stopped. The limits on states and
// memory are totals; that on time is for this call. However a search is cut
// into calls, it ends with the same result.
func (s *Search) Run(ctx context.Context, limits Limits) *Result {
	b := newBudget(ctx, limits, s.options.Progress)
	if s.options.Plain {
		return report(s.plain.run(b, b.room), s.plain)
	}
	if s.reduced == nil {
		trial := b.atMost(room{s.plainFirst, plainFirstMemory})
		stop := s.plain.run(b, trial)
		outgrown := stop == StateLimit && trial.states < b.states || stop == MemoryLimit && trial.memory < b.memory
		if !outgrown {
			return report(stop, s.plain)
		}
		s.reduced = newExplorer(s.plain.net.reduce(), s.options)
		s.reduced.pauseAtFirstFinding = true
	}
	for stop := paused; ; stop = s.reduced.run(b, b.besides(s.plain)) {
		if len(s.reduced.found) > 0 {
			switch plainStop := s.plain.run(b, b.besides(s.reduced).atMost(room{shortestTraceStates, b.memory})); plainStop {
			case "", FirstError:
				return report(plainStop, s.plain)
			case TimeLimit, Cancelled:
				return report(plainStop, s.reduced, s.plain)
			}
		}
		if stop != paused {
			return report(stop, s.reduced, s.plain)
		}
	}
}

// report gives the result of e, with the findings and traces of shorter where it has them.
func report(stop Stop, e *explorer, shorter ...*explorer) *Result {
	result := &Result{Complete: stop == "", Stop: stop, States: e.store.count, Reduced: e.net.reduced, Depth: e.depth}
	finders := map[findingKey]*explorer{}
	for _, finder := range append([]*explorer{e}, shorter...) {
		for key := range finder.found {
			if result.Complete || key.kind != EndlessLoop {
				finders[key] = finder
			}
		}
	}
	// In the order of their states, traces can share their beginnings.
	keys := slices.SortedFunc(maps.Keys(finders), func(a, b findingKey) int {
		return cmp.Compare(finders[a].found[a].state, finders[b].found[b].state)
	})
	for _, key := range keys {
		result.Findings = append(result.Findings, finders[key].finding(key))
	}
	switch {
	case result.Complete:
		result.Findings = append(result.Findings, e.unreachable()...)
		result.Values = e.valueSets()
	case stop != FirstError:
		result.Growing = e.growth()
	}
	slices.SortFunc(result.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Stmt.Span.Start, b.Stmt.Span.Start), cmp.Compare(a.Kind, b.Kind))
	})
	result.Verdict = verdict(result)
	return result
}

func verdict(result *Result) Verdict {
	switch {
	case slices.ContainsFunc(result.Findings, func(f Finding) bool { return f.Kind.Severity() == Error }):
		return Unsafe
	case result.Complete:
		return Safe
	default:
		return Unknown
	}
}
