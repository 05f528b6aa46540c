package ltl

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"zipperlang/automaton/internal/task"
)

// A sample is a formula, its text, and its meaning as a textbook defines it.
type sample struct {
	formula *Formula
	text    string
	holds   func(w word, at int) bool
}

type word struct {
	letters []int
	loop    int
}

func (w word) has(at, atom int) bool {
	if at >= len(w.letters) {
		at = w.loop + (at-w.loop)%(len(w.letters)-w.loop)
	}
	return w.letters[at]>>atom&1 == 1
}

func (w word) exported() Word { return Word{len(w.letters), w.loop, w.has} }

// somewhere looks far enough ahead to have seen every position that is still to come.
func (w word) somewhere(from int, test func(at int) bool) bool {
	for at := from; at <= from+len(w.letters); at++ {
		if test(at) {
			return true
		}
	}
	return false
}

func atom(n int) sample {
	return sample{Atom(n), string(rune('a' + n)), func(w word, at int) bool { return w.has(at, n) }}
}

func unary(a sample) []sample {
	return []sample{
		{Not(a.formula), "not " + a.text, func(w word, at int) bool { return !a.holds(w, at) }},
		{Eventually(a.formula), "eventually " + a.text, func(w word, at int) bool {
			return w.somewhere(at, func(i int) bool { return a.holds(w, i) })
		}},
		{Always(a.formula), "always " + a.text, func(w word, at int) bool {
			return !w.somewhere(at, func(i int) bool { return !a.holds(w, i) })
		}},
	}
}

func binary(a, b sample) []sample {
	text := func(op string) string { return fmt.Sprintf("(%s %s %s)", a.text, op, b.text) }
	return []sample{
		{And(a.formula, b.formula), text("and"), func(w word, at int) bool { return a.holds(w, at) && b.holds(w, at) }},
		{Or(a.formula, b.formula), text("or"), func(w word, at int) bool { return a.holds(w, at) || b.holds(w, at) }},
		{Until(a.formula, b.formula), text("until"), func(w word, at int) bool {
			fulfilled := false
			w.somewhere(at, func(i int) bool {
				fulfilled = b.holds(w, i)
				return fulfilled || !a.holds(w, i)
			})
			return fulfilled
		}},
	}
}

// samplesOf returns every formula of two atoms that has so many operators.
func samplesOf(operators int) (samples []sample) {
	if operators == 0 {
		return []sample{atom(0), atom(1)}
	}
	for _, a := range samplesOf(operators - 1) {
		samples = append(samples, unary(a)...)
	}
	for left := range operators {
		for _, a := range samplesOf(left) {
			for _, b := range samplesOf(operators - 1 - left) {
				samples = append(samples, binary(a, b)...)
			}
		}
	}
	return samples
}

func randomSample(r *rand.Rand, operators int) sample {
	switch left := r.IntN(max(1, operators)); {
	case operators == 0:
		return atom(r.IntN(3))
	case r.IntN(2) == 0:
		return unary(randomSample(r, operators-1))[r.IntN(3)]
	default:
		return binary(randomSample(r, left), randomSample(r, operators-1-left))[r.IntN(3)]
	}
}

func wordsUpTo(longest int) iter.Seq[word] {
	return func(yield func(word) bool) {
		for length := 1; length <= longest; length++ {
			for code := range length << (2 * length) {
				w := word{loop: code >> (2 * length)}
				for i := range length {
					w.letters = append(w.letters, code>>(2*i)&3)
				}
				if !yield(w) {
					return
				}
			}
		}
	}
}

func (a *Automaton) letterAt(w word, at int) (letter Letter) {
	for bit, atom := range a.Atoms {
		if w.has(at, atom) {
			letter |= 1 << bit
		}
	}
	return letter
}

// accepts looks for a way from some reachable pair of state and position back to itself that pays every debt.
func accepts(a *Automaton, w word) bool {
	type walk struct {
		state State
		at    int
		owed  uint64
	}
	reach := func(from walk) (seen []walk) {
		for i := -1; i < len(seen); i++ {
			if i >= 0 {
				from = seen[i]
			}
			at := from.at + 1
			if at == len(w.letters) {
				at = w.loop
			}
			for _, to := range a.Next(from.state, a.letterAt(w, at)) {
				if next := (walk{to, at, from.owed & a.Owed(to)}); !slices.Contains(seen, next) {
					seen = append(seen, next)
				}
			}
		}
		return seen
	}
	return slices.ContainsFunc(reach(walk{Start, -1, 0}), func(v walk) bool {
		return !a.IsTransient(v.state) && slices.Contains(reach(walk{v.state, v.at, ^uint64(0)}), v)
	})
}

func acceptsResting(a *Automaton, w word) bool {
	states := []State{Start}
	for at := range w.letters {
		var next []State
		for _, s := range states {
			next = append(next, a.Next(s, a.letterAt(w, at))...)
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return slices.ContainsFunc(states, func(s State) bool { return a.AcceptsForEver(s, a.letterAt(w, w.loop)) })
}

func compare(t *testing.T, s sample, words iter.Seq[word]) {
	var m task.Meter
	automaton, err := NewAutomaton(&m, s.formula)
	if err != nil {
		t.Fatal(err)
	}
	conjuncts := And(s.formula.Conjuncts()...)
	for w := range words {
		want := s.holds(w, 0)
		got := []bool{s.formula.Holds(&m, w.exported()), conjuncts.Holds(&m, w.exported()), accepts(automaton, w)}
		if w.loop == len(w.letters)-1 {
			got = append(got, acceptsResting(automaton, w))
		}
		if slices.Contains(got, !want) {
			t.Fatalf("%s is %t of %+v; Holds, its conjuncts, the automaton and resting say %v", s.text, want, w, got)
		}
	}
}

func TestEverySmallFormulaOnEveryShortWord(t *testing.T) {
	for operators, longest := range []int{4, 4, 4, 2} {
		for _, s := range samplesOf(operators) {
			compare(t, s, wordsUpTo(longest))
		}
	}
}

func TestRandomFormulasOnRandomWords(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		words := make([]word, 10)
		for i := range words {
			for range 1 + r.IntN(6) {
				words[i].letters = append(words[i].letters, r.IntN(8))
			}
			words[i].loop = r.IntN(len(words[i].letters))
		}
		compare(t, randomSample(r, 4+r.IntN(7)), slices.Values(words))
	}
}

func each(n int, formula func(k int) *Formula) (list []*Formula) {
	for k := range n {
		list = append(list, formula(k))
	}
	return list
}

func TestAPropertyOfEachThreadIsSplit(t *testing.T) {
	responses := each(200, func(k int) *Formula { return Or(Not(Atom(2*k)), Eventually(Atom(2*k+1))) })
	if got := len(Or(Atom(999), Always(And(responses...))).Conjuncts()); got != 200 {
		t.Errorf("%d conjuncts, want 200", got)
	}
}

func TestManyRecurrencesHaveOneTransitionALetter(t *testing.T) {
	a, err := NewAutomaton(new(task.Meter), And(each(32, func(k int) *Formula { return Always(Eventually(Atom(k))) })...))
	if err != nil || len(a.Next(a.Next(Start, 0xF0F0)[0], 0x1234)) != 1 || a.Err() != nil {
		t.Errorf("%d states, error %v", len(a.states), errors.Join(err, a.Err()))
	}
}

func TestEachLimitIsNamed(t *testing.T) {
	for want, operands := range map[string][]*Formula{
		"more than 64 temporal operators":                            each(65, func(int) *Formula { return Always(Atom(0)) }),
		"more than 64 conditions between its temporal operators":     each(65, Atom),
		"more than 2048 transitions from one state of its automaton": each(20, func(int) *Formula { return Or(Eventually(Atom(0)), Eventually(Atom(0))) }),
		"more than 65536 states in its automaton":                    each(17, func(k int) *Formula { return Eventually(Atom(k)) }),
	} {
		a, err := NewAutomaton(new(task.Meter), And(operands...))
		for letter := Letter(0); err == nil && letter < 1<<17; letter++ {
			a.Next(Start, letter)
			err = a.Err()
		}
		if _, isTooLarge := errors.AsType[*TooLargeError](err); !isTooLarge || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
