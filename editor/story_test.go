package editor_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"zipperlang/editor"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// Whatever came before, a Next takes at most one visible step, the caption is of that step, and Previous undoes it.
func TestNextIsOneStepOfTheStory(t *testing.T) {
	for seed, source := range withCourse(80) {
		s, random := newSession(source), rand.New(rand.NewPCG(5, uint64(seed)))
		for range 25 {
			wander(t.Context(), s, random)
			before := s.Position()
			pick := anyPick(before, random)
			if s.Next(pick) != nil {
				continue
			}
			after := s.Position()
			switch taken := after.VisibleSteps - before.VisibleSteps; {
			case after.Steps <= before.Steps || taken > 1:
				t.Fatalf("%s\nNext %v went from %s\nto %s", source, pick, asJSON(before), asJSON(after))
			case taken == 1:
				expectToldOf(t, source, after, s.Trace(0).Rows[after.VisibleSteps-1], pick)
			}
			if err := s.Previous(); err != nil || s.Position().Steps != before.Steps || s.Position().Length != after.Length {
				t.Fatalf("%s\nPrevious from %d gives %d, want %d: %v", source, after.Steps, s.Position().Steps, before.Steps, err)
			}
			s.GoTo(after.Steps)
		}
	}
}

func expectToldOf(t *testing.T, source string, p *editor.Position, row editor.Row, pick editor.Pick) {
	t.Helper()
	if !strings.Contains(p.Caption, "`"+row.Text+"`") || p.LastVisible.Rule != row.Rule || p.LastVisible.Thread != row.Thread {
		t.Fatalf("%s\nthe caption of %s is %q", source, asJSON(row), p.Caption)
	}
	picked := slices.IndexFunc(p.Threads, func(at editor.ThreadPosition) bool { return at.Name == pick.Thread })
	if picked >= 0 && pick.Thread != row.Thread && p.Threads[picked].Next != nil {
		t.Fatalf("%s\n%s was picked, and %s moved", source, pick.Thread, row.Thread)
	}
}

func TestNextKeepsToItsThread(t *testing.T) {
	for _, source := range withCourse(80) {
		s := newSession(source)
		for before := s.Position(); before.VisibleSteps < 40 && s.Next(editor.Pick{}) == nil; {
			after := s.Position()
			if after.VisibleSteps > before.VisibleSteps {
				mover := after.LastVisible.Thread
				canGoOn := slices.ContainsFunc(after.Choices, func(c editor.Choice) bool { return c.Thread == mover && !c.Silent })
				if canGoOn && after.Current != mover {
					t.Fatalf("%s\nafter step %d %s could go on, but %s is current", source, after.VisibleSteps, mover, after.Current)
				}
			}
			before = after
		}
	}
}

func TestRowsAndPositionsCountAlike(t *testing.T) {
	for seed, source := range withCourse(40) {
		s := newSession(source)
		for range 250 {
			_ = s.Next(s.RandomPick(uint64(seed))) // a run may end sooner
		}
		rows := s.Trace(0).Rows
		for i := 0; i < len(rows); i += 1 + len(rows)/8 {
			s.GoToVisible(int64(rows[i].Number))
			if p := s.Position(); p.Steps != rows[i].Steps || p.VisibleSteps != int64(i+1) || p.VisibleLength != int64(len(rows)) {
				t.Fatalf("%s\nrow %s is shown by %s", source, asJSON(rows[i]), asJSON(p))
			}
		}
	}
}

func TestEveryRuleIsStatedAndExplained(t *testing.T) {
	seen := map[string]bool{}
	for seed, source := range withCourse(100) {
		s := newSession(source)
		for s.Position().Steps < 80 && s.Step(s.RandomPick(uint64(seed))) == nil {
			last := s.Position().Last
			if seen[last.Rule] = true; strings.Contains(last.Conclusion, "Loc  ") || len(last.Explanation) < 10 {
				t.Fatalf("%s\n%s", source, asJSON(last))
			}
		}
	}
	for rule := zipper.SEmpty; rule <= zipper.STick; rule++ {
		if !seen[rule.String()] {
			t.Errorf("no run applied %s", rule)
		}
	}
}

func TestControlsStandStillAndHintsKeepClear(t *testing.T) {
	const controls = "Step | Next | Continue | Back | Previous | Rewind | Reset"
	commands := []editor.CommandName{editor.NextCommand, editor.NextCommand, editor.StepCommand, editor.ThreadCommand, editor.PreviousCommand}
	for seed, source := range withCourse(30) {
		b, random := editor.NewBuffer(editor.NewDocument(source)), rand.New(rand.NewPCG(6, uint64(seed)))
		b.Execute(t.Context(), editor.Command{Name: editor.GoToCommand}, smallBudget)
		for range 30 {
			r := b.Execute(t.Context(), editor.Command{Name: commands[random.IntN(len(commands))]}, smallBudget)
			var titles []string
			for _, lens := range b.Lenses() {
				if lens.Span == (editor.Span{}) {
					titles = append(titles, lens.Title)
				}
			}
			if row := strings.Join(titles, " | "); !strings.HasPrefix(row, controls) || utf8.RuneCountInString(row) > 80 {
				t.Fatalf("%s\nthe first line has %s", source, row)
			}
			expectHintsOfStep(t, b, r.VisibleSteps)
		}
	}
}

func expectHintsOfStep(t *testing.T, b *editor.Buffer, step int64) {
	t.Helper()
	source := b.Document().Text()
	hints, count := b.Hints(editor.Span{End: len(source)}), regexp.MustCompile(fmt.Sprintf(`step %d\b`, step))
	for _, hint := range hints {
		if first, _ := utf8.DecodeRuneInString(hint.Label); !strings.HasPrefix(source[hint.Span.Start:]+"\n", "\n") || !strings.ContainsRune("▶▷↳«✗/", first) {
			t.Fatalf("%s\nthe hint %q is at %s", source, hint.Label, place(source, hint.Span))
		}
	}
	if !count.MatchString(asJSON(hints)) || !count.MatchString(asJSON(b.Markers())) {
		t.Fatalf("%s\nat step %d the hints are %v, and the markers %v", source, step, hints, b.Markers())
	}
}

func TestEveryValueOfAHugeRangeIsAFewClicksAway(t *testing.T) {
	for _, wanted := range []int32{math.MinInt32 + 1, -1, 0, 1234567890, math.MaxInt32} {
		b := editor.NewBuffer(editor.NewDocument("// any\nn := any in -2147483647..2147483647"))
		r := b.Execute(t.Context(), editor.Command{Name: editor.GoToCommand}, smallBudget)
		for clicks := 0; r.Outcome == ""; clicks++ {
			row := slices.DeleteFunc(b.Lenses(), func(l editor.Lens) bool { return l.Span.Start == l.Span.End })
			i := slices.IndexFunc(row, func(l editor.Lens) bool {
				return l.Command.Value == lang.Int(wanted) || l.Command.Name == editor.ChooseCommand && l.Command.First <= wanted && wanted <= l.Command.Last
			})
			if clicks > 32 || i < 0 {
				t.Fatalf("after %d clicks towards %d there is %v", clicks, wanted, row)
			}
			r = b.Execute(t.Context(), row[i].Command, smallBudget)
		}
		if r.State["n"] != lang.Int(wanted) {
			t.Errorf("n is %s, want %d", r.State["n"], wanted)
		}
	}
}

func TestOutputKeepsItsLastLines(t *testing.T) {
	s := newSession(`for k in 1..1000 do print("line", k) end`)
	must(s.Continue(t.Context(), editor.Pick{}))
	if output := s.Position().Output; len(output) != 200 || output[199] != "line 1000" {
		t.Errorf("at the end the output is %v", output)
	}
	s.GoToVisible(600)
	if output := s.Position().Output; len(output) != 200 || output[0] != "line 101" || output[199] != "line 300" {
		t.Errorf("on the way the output is %v", output)
	}
}

func TestChartOfALongRunShowsItsEnd(t *testing.T) {
	s := newSession("exclusive r\nthread a do for k in 1..3000 do use r for 2 end end\nthread b do delay 5999; r := 1 end")
	for goesOn := true; goesOn; {
		goesOn = s.Next(editor.Pick{}) == nil
	}
	chart := s.Chart()
	want := []editor.Overlap{{From: 5999, To: 5999, Resource: "r", Threads: []string{"a", "b"}}}
	if long := chart.Lanes[1].Bars[0]; chart.Start == 0 || chart.End != 6000 || long.From != chart.Start || long.To != 5999 || asJSON(chart.Overlaps) != asJSON(want) {
		t.Errorf("from %d to %d, with %+v and the overlaps %v", chart.Start, chart.End, long, chart.Overlaps)
	}
}
