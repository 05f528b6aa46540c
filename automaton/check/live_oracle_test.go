package check_test

import (
	"fmt"
	"slices"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A liveOracle judges starvation and properties the slow way: a graph of
// zipper machines, the textbook tableau that guesses the next truth of every
// temporal subformula, and fairness as the language defines it.
type liveOracle struct {
	program  *lang.Program
	machines []*zipper.Machine
	moves    [][]liveMove
	starts   []int
}

type liveMove struct {
	to, thread int
	// edge names the edge of the thread's flow automaton. Resting has none.
	edge string
	rule zipper.Rule
}

const resting = -1

func settleAll(m *zipper.Machine) *zipper.Machine {
	for thread := range m.Program().Threads {
		for m.Running(thread) && !m.At(thread).IsVisible() {
			_, _ = m.Step(thread, 0) // a silent step cannot fail
		}
	}
	return m
}

func configurationOf(m *zipper.Machine) string {
	var nodes []int
	for thread := range m.Program().Threads {
		nodes = append(nodes, m.At(thread).Node())
	}
	return fmt.Sprintf("%v %#v", nodes, m.State())
}

// newLiveOracle takes a program without errors, and returns nil if it has too many states.
func newLiveOracle(program *lang.Program, most int) *liveOracle {
	o, numbers := &liveOracle{program: program}, map[string]int{}
	number := func(m *zipper.Machine, isStart bool) int {
		configuration := configurationOf(settleAll(m))
		if _, known := numbers[configuration]; !known {
			numbers[configuration], o.machines = len(o.machines), append(o.machines, m)
		}
		if isStart && !m.Running(0) {
			o.starts = append(o.starts, numbers[configuration])
		}
		return numbers[configuration]
	}
	number(zipper.NewMachine(program), true)
	for len(o.moves) < len(o.machines) {
		state := len(o.moves)
		if len(o.machines) > most {
			return nil
		}
		var moves []liveMove
		for thread := range program.Threads {
			for choice := int64(0); o.machines[state].Running(thread) && choice < o.machines[state].Choices(thread).Count; choice++ {
				next := o.machines[state].Clone()
				if step, err := next.Step(thread, choice); err == nil {
					moves = append(moves, liveMove{number(next, thread == 0), thread, fmt.Sprint(thread, step.From, step.Rule, step.To), step.Rule})
				}
			}
		}
		if !slices.ContainsFunc(moves, func(m liveMove) bool { return m.rule != zipper.SIdle }) {
			moves = append(moves, liveMove{to: state, thread: resting})
		}
		o.moves = append(o.moves, moves)
	}
	return o
}

// A liveArc joins two nodes of a graph that lies over the states, by a move from a state.
type liveArc struct {
	from, to, state int
	move            liveMove
}

// componentsOfArcs groups the arcs that lie on cycles, by Kosaraju's two searches.
func componentsOfArcs(arcs []liveArc) map[int][]liveArc {
	forward, backward := map[int][]int{}, map[int][]int{}
	for _, a := range arcs {
		forward[a.from], backward[a.to] = append(forward[a.from], a.to), append(backward[a.to], a.from)
	}
	var finished []int
	var visit func(node, root int, next map[int][]int, rootOf map[int]int)
	visit = func(node, root int, next map[int][]int, rootOf map[int]int) {
		if _, seen := rootOf[node]; !seen {
			rootOf[node] = root
			for _, other := range next[node] {
				visit(other, root, next, rootOf)
			}
			finished = append(finished, node)
		}
	}
	seen, rootOf, components := map[int]int{}, map[int]int{}, map[int][]liveArc{}
	for _, a := range arcs {
		visit(a.from, 0, forward, seen)
	}
	for _, node := range slices.Backward(slices.Clone(finished)) {
		visit(node, node, backward, rootOf)
	}
	for _, a := range arcs {
		if rootOf[a.from] == rootOf[a.to] {
			components[rootOf[a.from]] = append(components[rootOf[a.from]], a)
		}
	}
	return components
}

func (o *liveOracle) can(state int, test func(liveMove) bool) bool {
	return slices.ContainsFunc(o.moves[state], func(m liveMove) bool { return m.thread != resting && m.rule != zipper.SIdle && test(m) })
}

// hasFairCycle takes a test of a set of arcs that every larger set passes too.
func (o *liveOracle) hasFairCycle(arcs []liveArc, fairness lang.Fairness, isWanted func([]liveArc) bool) bool {
	for _, component := range componentsOfArcs(arcs) {
		taken := map[string]bool{}
		for _, a := range component {
			taken[a.move.edge] = true
		}
		isWeaklyFair := true
		for thread := range o.program.Threads {
			isWeaklyFair = isWeaklyFair && slices.ContainsFunc(component, func(a liveArc) bool {
				return a.move.thread == thread || !o.can(a.state, func(m liveMove) bool { return m.thread == thread })
			})
		}
		kept := slices.DeleteFunc(slices.Clone(component), func(a liveArc) bool {
			return fairness == lang.StrongFairness && o.can(a.state, func(m liveMove) bool { return !taken[m.edge] })
		})
		if len(kept) < len(component) {
			if o.hasFairCycle(kept, fairness, isWanted) {
				return true
			}
		} else if (isWeaklyFair || fairness == lang.NoFairness) && isWanted(component) {
			return true
		}
	}
	return false
}

func (o *liveOracle) starves(thread int, fairness lang.Fairness) bool {
	var arcs []liveArc
	for state, moves := range o.moves {
		for _, m := range moves {
			if o.machines[state].Running(thread) && (m.thread != thread || m.rule != zipper.SProgress) {
				arcs = append(arcs, liveArc{state, m.to, state, m})
			}
		}
	}
	return o.hasFairCycle(arcs, fairness, func(cycle []liveArc) bool {
		return slices.ContainsFunc(cycle, func(a liveArc) bool { return o.machines[a.state].At(thread).Loc.Stmt.Kind != lang.Idle })
	})
}

// A truth gives a formula's value in a state, from a guess of which untils are true in the next.
type truth func(state, guess int) bool

type tableau struct {
	oracle *liveOracle
	// state is the one of which the observer's "at" speaks.
	state        int
	untils, ends []truth
}

func negation(a truth) truth { return func(s, g int) bool { return !a(s, g) } }

func disjunction(a, b truth) truth { return func(s, g int) bool { return a(s, g) || b(s, g) } }

func (t *tableau) until(a, b truth) truth {
	bit := 1 << len(t.untils)
	value := func(s, g int) bool { return b(s, g) || a(s, g) && g&bit != 0 }
	t.untils, t.ends = append(t.untils, value), append(t.ends, b)
	return value
}

func (t *tableau) eventually(a truth) truth { return t.until(func(int, int) bool { return true }, a) }

func (t *tableau) truthOf(e *lang.Expr, view *lang.Thread) truth {
	x, y := func() truth { return t.truthOf(e.X, view) }, func() truth { return t.truthOf(e.Y, view) }
	quantify := func(sign func(truth) truth) truth {
		some := truth(func(int, int) bool { return false })
		low, _ := view.Eval(e.X.X, nil).Int()
		high, _ := view.Eval(e.X.Y, nil).Int()
		for k := low; k <= high; k++ {
			some = disjunction(some, sign(t.truthOf(e.Y, view.Bind(e.Symbol, lang.Int(k)))))
		}
		return sign(some)
	}
	if meaning := map[lang.Op]func() truth{
		lang.Not:        func() truth { return negation(x()) },
		lang.Or:         func() truth { return disjunction(x(), y()) },
		lang.And:        func() truth { return negation(disjunction(negation(x()), negation(y()))) },
		lang.Implies:    func() truth { return disjunction(negation(x()), y()) },
		lang.Until:      func() truth { return t.until(x(), y()) },
		lang.Eventually: func() truth { return t.eventually(x()) },
		lang.Always:     func() truth { return negation(t.eventually(negation(x()))) },
		lang.LeadsTo:    func() truth { return negation(t.eventually(negation(disjunction(negation(x()), t.eventually(y()))))) },
		lang.Exists:     func() truth { return quantify(func(a truth) truth { return a }) },
		lang.Forall:     func() truth { return quantify(negation) },
	}[e.Op]; meaning != nil {
		return meaning()
	}
	return func(state, _ int) bool {
		t.state = state
		return view.Eval(e, t.oracle.machines[state].State()) == lang.Bool(true)
	}
}

// breaks reports whether a formula is false on some fair run, unless its tableau is too large to say.
func (o *liveOracle) breaks(formula *lang.Expr, fairness lang.Fairness) (broken, isJudged bool) {
	t := &tableau{oracle: o}
	whole := t.truthOf(formula, o.program.Observer(func(thread int, label *lang.Symbol) bool { return o.machines[t.state].AtLabel(thread, label) }))
	if len(t.untils) > 12 || len(o.machines)<<len(t.untils) > 50_000 {
		return false, false
	}
	guesses := 1 << len(t.untils)
	// confirmed holds, by node, the one guess that a node before it can have made.
	confirmed, reached := make([]int, len(o.machines)*guesses), map[int]bool{}
	var queue []int
	for node := range confirmed {
		for i, until := range t.untils {
			if until(node/guesses, node%guesses) {
				confirmed[node] |= 1 << i
			}
		}
		if slices.Contains(o.starts, node/guesses) && !whole(node/guesses, node%guesses) {
			queue, reached[node] = append(queue, node), true
		}
	}
	var arcs []liveArc
	for ; len(queue) > 0; queue = queue[1:] {
		for _, m := range o.moves[queue[0]/guesses] {
			for next := m.to * guesses; next < (m.to+1)*guesses; next++ {
				if confirmed[next] != queue[0]%guesses {
					continue
				}
				if arcs = append(arcs, liveArc{queue[0], next, queue[0] / guesses, m}); !reached[next] {
					queue, reached[next] = append(queue, next), true
				}
			}
		}
	}
	return o.hasFairCycle(arcs, fairness, func(cycle []liveArc) bool {
		for i, end := range t.ends {
			if !slices.ContainsFunc(cycle, func(a liveArc) bool { return confirmed[a.from]>>i&1 == 0 || end(a.state, a.from%guesses) }) {
				return false
			}
		}
		return true
	}), true
}

// fails judges the claim that stands at a span.
func (o *liveOracle) fails(span lang.Span, fairness lang.Fairness) (fails, isJudged bool) {
	for _, decl := range o.program.Decls {
		if decl.Span == span {
			return o.breaks(decl.Value, fairness)
		}
	}
	for thread, t := range o.program.Threads {
		statements := slices.Collect(t.Body.All())
		first := slices.IndexFunc(statements, func(s *lang.Stmt) bool { return s.Kind == lang.Progress })
		if first >= 0 && statements[first].Span == span && o.starves(thread, fairness) {
			return true, true
		}
	}
	return false, true
}
