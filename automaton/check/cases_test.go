package check_test

import (
	"encoding/json"
	"slices"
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
				switch kind := f.Kind; {
				case kind == check.Unreachable:
				case kind == check.EndlessLoop:
					got[place{f.Kind, line}] = nil
				case kind == check.Deadlock, kind == check.Conflict:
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

func TestCourseCases(t *testing.T) {
	for _, c := range cases.Course(t) {
		program, options := parse(t, c.Source), check.Options{All: true, Outcomes: true}
		for name, search := range map[string]*check.Search{
			"default": check.NewSearch(program, options),
			"reduced": check.NewEagerSearch(program, options, check.Symmetry, check.PartialOrder),
		} {
			t.Run(c.Name+"/"+name, func(t *testing.T) {
				result := search.Run(t.Context(), check.Limits{})
				got := cases.CourseCase{Name: c.Name, Source: c.Source, Verdict: string(result.Verdict), Errors: c.Errors[:0:0], Outcomes: []map[string]any{}}
				for _, f := range result.Findings {
					if got.EndlessWait = got.EndlessWait || f.Kind == check.EndlessWait; f.Kind.Severity() != check.Error {
						continue
					}
					got.Errors = slices.Grow(got.Errors, 1)[:len(got.Errors)+1]
					found := &got.Errors[len(got.Errors)-1]
					if found.Kind = string(f.Kind); f.Kind != check.Conflict && f.Kind != check.TimeStops {
						found.Line = lang.NewLines(c.Source).Line(f.Stmt.Span.Start)
					}
				}
				got.Errors = slices.Compact(got.Errors)
				for _, outcome := range result.Outcomes {
					values := map[string]any{}
					for i, slot := range outcome.Slots {
						var value any
						if err := json.Unmarshal([]byte(outcome.Values[i].String()), &value); err != nil {
							t.Fatal(err)
						}
						values[program.SlotName(slot)] = value
					}
					got.Outcomes = append(got.Outcomes, values)
				}
				if diff := cmp.Diff(c, got); diff != "" {
					t.Errorf("(-want +got):\n%s", diff)
				}
			})
		}
	}
}
