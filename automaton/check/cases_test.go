package check_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"zipperlang/automaton/check"
	"zipperlang/internal/tools/cases"
	"zipperlang/lang"
)

func TestCases(t *testing.T) {
	type place struct {
		Kind check.Kind
		Line int
	}
	for _, c := range cases.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			program := parse(t, c.Source)
			result := check.Run(t.Context(), program, check.Options{All: true}, check.Limits{})
			checkTraces(t, program, result)
			got, want := map[place][]int{}, map[place][]int{}
			for _, f := range result.Findings {
				line := lang.NewLines(c.Source).Line(f.Stmt.Span.Start)
				switch f.Kind {
				case check.Unreachable:
				case check.EndlessLoop:
					got[place{f.Kind, line}] = nil
				case check.Deadlock, check.Conflict:
					got[place{f.Kind, 0}] = append(got[place{f.Kind, 0}], f.Trace.Len())
				default:
					got[place{f.Kind, line}] = []int{f.Trace.Len()}
				}
			}
			for _, f := range c.Findings {
				at := place{check.Kind(f.Kind), f.Line}
				if want[at] = nil; f.ShortestTrace != nil {
					want[at] = []int{*f.ShortestTrace}
				}
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}
