package promela_test

import (
	"flag"
	"strings"
	"testing"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/examples"
	"zipperlang/internal/tools/randprog"
	"zipperlang/lang"
	"zipperlang/zipper"
)

var (
	firstSeed = flag.Uint64("first", 0, "the seed of the first random program")
	programs  = flag.Uint64("programs", 0, "how many random programs of each kind to try, or 0 for a quick batch")
)

// A range that is too narrow would make the model drop a check or cut a value
// short, so every value that a run can see must be one that the analysis allows.
func TestRangesHoldInEveryRun(t *testing.T) {
	var sources []string
	for _, example := range examples.All() {
		sources = append(sources, example.Source)
	}
	for i := range max(*programs, 300) {
		sources = append(sources, randprog.Concurrent(*firstSeed+i), wideProgram(*firstSeed+i))
	}
	for _, source := range sources {
		program := parse(t, source)
		if escapes := escapesFrom(ranges.Analyse(program), program); len(escapes) > 0 {
			t.Fatalf("the analysis misses %s in\n%s", escapes[0], source)
		}
	}
}

func TestRangesThatAreTooNarrowAreNoticed(t *testing.T) {
	program := parse(t, "n := 254; thread p[i in 0..1] do n := n + 1 end")
	facts := ranges.Analyse(program)
	n := program.SlotSymbol(0)
	if stored := facts.Stored[n].Ints; stored.Lo != 254 || stored.Hi != 256 {
		t.Fatalf("n is in %v, want 254 to 256", stored)
	}
	narrow := facts.Stored[n]
	narrow.Ints.Hi = 255
	facts.Stored[n] = narrow
	if got := strings.Join(escapesFrom(facts, program), "; "); got != "n = 256" {
		t.Errorf("got %q", got)
	}
}

// escapesFrom lists what happens in some run although the facts rule it out.
func escapesFrom(facts *ranges.Facts, p *lang.Program) (escapes []string) {
	expect := func(set ranges.Set, value lang.Value, name func() string) {
		if set.Join(ranges.Of(value)) != set {
			escapes = append(escapes, name()+" = "+value.String())
		}
	}
	var evaluate func(t *lang.Thread, e *lang.Expr, state lang.State)
	evaluate = func(t *lang.Thread, e *lang.Expr, state lang.State) {
		if e == nil {
			return
		}
		if e.Op != lang.Any {
			expect(facts.Values[e], t.Eval(e, state), e.String)
		}
		if e.Op != lang.Index {
			evaluate(t, e.X, state)
		}
		if shortCircuits := e.Op == lang.And || e.Op == lang.Or; !shortCircuits || t.Eval(e.X, state) == lang.Bool(e.Op == lang.And) {
			evaluate(t, e.Y, state)
		}
	}
	explore(p, 1000, func(m *zipper.Machine) {
		for slot, value := range m.State() {
			expect(facts.Stored[p.SlotSymbol(slot)], value, func() string { return p.SlotName(slot) })
		}
		for i, thread := range p.Threads {
			if !m.Running(i) || !m.At(i).Before {
				continue
			}
			_ = m.Preview(i, func(s *lang.Stmt) {
				if !facts.Reached[s] {
					escapes = append(escapes, "a step of "+s.Head())
				}
				if evaluate(thread, s.Expr, m.State()); s.Target != nil {
					evaluate(thread, s.Target.Y, m.State())
				}
			})
		}
	})
	return escapes
}
