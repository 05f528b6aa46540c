package zipper_test

import (
	"testing"

	"zipperlang/lang"
	"zipperlang/zipper"
)

func TestAThreadIsAtALabelWhileItsNextStepLiesInIt(t *testing.T) {
	const source = `semaphore s := 0; procedure f() do wait(s) end
		thread p do x := 1; here: (skip; f(); skip); x := 2; here: skip end; thread q do signal(s) end`
	m, label := after(t, source, ""), &lang.Symbol{Name: "here"}
	for i, c := range []struct {
		who  string
		want bool
	}{{"p", true}, {"p", true}, {"p", true}, {"q", true}, {"p", true}, {"p", false}, {"p", true}, {"p", false}} {
		// The silent steps come after the question, which must see past them.
		mustStep(t, m, threadNamed(t, m, c.who), 0)
		if m.AtLabel(1, label) != c.want || m.AtLabel(2, label) {
			t.Fatalf("after move %d, at %s: want %t", i, m.At(1), c.want)
		}
		settle(t, m)
	}
}

func TestARunEndsAtABrokenInvariant(t *testing.T) {
	for source, want := range map[string]string{
		"invariant n = 1; n := 0; n := 1; thread a do skip end":       "finished",
		"invariant n = 1; n := 0; thread a do n := 1 end":             "invariant: invariant fails: `n = 1` is false (n = 0)",
		"invariant n < 3; n := 0; thread a do n := 3; n := 0 end":     "invariant: invariant fails: `n < 3` is false (n = 3)",
		"invariant n = 0; n := 0; thread a do skip end; n := 1":       "invariant: invariant fails: `n = 0` is false (n = 1)",
		"invariant n; n := 0; thread a do skip end":                   "stuck: stuck: the invariant `n` is 0, not a Boolean",
		"invariant not a at l; thread a do x := 1; l: skip; skip end": "invariant: invariant fails: `not a at l` is false (a at l)",
		"invariant forall k in 0..2: p[k] at l implies p[k].t < 2; thread p[i in 0..2] do local t := i; l: await false end": "invariant: " +
			"invariant fails: `p[k] at l implies p[k].t < 2` is false (k = 2, p[2] at l, p[2].t = 2)",
	} {
		result := run(t, source, zipper.RunOptions{})
		got := string(result.Outcome)
		for _, fault := range result.Faults {
			if got += ": " + fault.Message; fault.Stmt.Span != result.End.Program().Decls[0].Span {
				t.Errorf("%s: the fault is not at the invariant", source)
			}
		}
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", source, got, want)
		}
	}
}
