package promela_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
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
	for i := range max(*programs, 200) {
		seed := *firstSeed + i
		sources = append(sources, randprog.Concurrent(seed), randprog.Mixed(seed), wideProgram(seed), waitingProgram(seed))
	}
	for _, source := range sources {
		net := lowered.New(parse(t, source))
		if escapes := escapesFrom(ranges.Analyse(net), net); len(escapes) > 0 {
			t.Fatalf("the analysis misses %s in\n%s", escapes[0], source)
		}
	}
}

func TestRangesThatAreTooNarrowAreNoticed(t *testing.T) {
	net := lowered.New(parse(t, "n := 254; thread p[i in 0..1] do n := n + 1 end"))
	facts := ranges.Analyse(net)
	n := &facts.Variables[0].Stored.Ints
	if n.Lo != 254 || n.Hi != 256 {
		t.Fatalf("n is in %v, want 254 to 256", n)
	}
	n.Hi = 255
	if got := strings.Join(escapesFrom(facts, net), "; "); got != "n = 256" {
		t.Errorf("got %q", got)
	}
}

// An audit lists what happens in some run although the facts rule it out.
type audit struct {
	*ranges.Facts
	escapes []string
}

func escapesFrom(facts *ranges.Facts, net *lowered.Network) []string {
	a := &audit{Facts: facts}
	explore(net.Program, 500, func(m *zipper.Machine) {
		state := m.State()
		for _, v := range facts.Variables {
			a.variable(net, v, state)
		}
		for _, family := range net.Families {
			for _, t := range family {
				if m.Running(t.Number) && m.At(t.Number).Before {
					a.step(t, m.At(t.Number).Loc.Stmt, state)
				}
			}
		}
	})
	return a.escapes
}

func (a *audit) expect(set ranges.Set, value lang.Value, name func() string) {
	if set.Join(ranges.Of(value)) != set {
		a.escapes = append(a.escapes, name()+" = "+value.String())
	}
}

func (a *audit) variable(net *lowered.Network, v *ranges.Variable, state lang.State) {
	owners := v.Family
	if owners == nil {
		owners = net.Threads[:1]
	}
	for _, t := range owners {
		whole := lowered.Whole(t.Thread, v.Symbol)
		for slot := whole.First; slot < whole.End && v.Symbol.Kind != lang.ThreadIndex; slot++ {
			set := v.Stored
			if offset := (slot - whole.First) % v.Symbol.Stride(); offset > 0 {
				if set = v.Fields[(offset-1)%len(v.Fields)].Stored; !state[slot].IsAssigned() {
					continue
				}
			}
			a.expect(set, state[slot], func() string { return net.Program.SlotName(slot) })
		}
	}
}

// step looks at what the first edge from a statement evaluates.
func (a *audit) step(t lowered.Thread, s *lang.Stmt, state lang.State) {
	at := slices.IndexFunc(t.Nodes, func(n lowered.Node) bool { return n.Source == s && !n.Inner })
	if at < 0 {
		return
	}
	if !a.Reached[t.Flow][at] {
		a.escapes = append(a.escapes, "a step of "+s.Head())
	}
	e := t.Out(lowered.NodeID(at))[0]
	if a.expression(t.Thread, e.Guard, state); e.Guard == nil {
		a.expression(t.Thread, e.Value, state)
		if e.Target != nil {
			a.expression(t.Thread, e.Target.Y, state)
		}
	}
}

func (a *audit) expression(t *lang.Thread, e *lang.Expr, state lang.State) {
	if e == nil {
		return
	}
	if e.Op != lang.Any {
		a.expect(a.Values[e], t.Eval(e, state), e.String)
	}
	if e.X != nil && e.X.Op == lang.Range {
		return
	}
	if e.Op != lang.Index {
		a.expression(t, e.X, state)
	}
	if shortCircuits := e.Op == lang.And || e.Op == lang.Or || e.Op == lang.Implies; !shortCircuits || t.Eval(e.X, state) == lang.Bool(e.Op != lang.Or) {
		a.expression(t, e.Y, state)
	}
}
