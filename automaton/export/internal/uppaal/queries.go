package uppaal

import (
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/lang"
)

type query struct{ formula, comment string }

// always adds the query that a condition holds in every state.
func (m *model) always(condition clike.Code, comment string) {
	m.queries = append(m.queries, query{"A[] " + condition.Text, comment})
}

// flag returns one of the export's own, or false if nothing sets it.
func (m *model) flag(name string) clike.Code {
	if m.uses[name] {
		return clike.Atom(name)
	}
	return clike.False
}

func (t *template) hasFinished() clike.Code { return clike.Atom(t.name + "." + finished) }

func (m *model) addQueries() {
	m.always(clike.Not(m.use(assertionFailed)), "assertion: no assert is false")
	m.always(clike.Not(m.use(gotStuck)), "stuck: every condition is a Boolean, every cell exists, and only its holder releases a lock")
	m.always(clike.Or(clike.Atom("!deadlock"), m.flag(midStep), m.last().hasFinished()),
		"deadlock: some thread can move, now or later, unless the program has finished or a step has failed")
	m.always(clike.Or(m.flag(midStep), clike.Not(m.conflict())), "conflict: no two threads can use an exclusive variable at once")
	s := m.Scope(m.Net.Families[0])
	s.At = m.isAt
	for _, d := range m.Net.Program.Decls {
		if d.Kind == lang.InvariantDecl {
			m.always(clike.Or(clike.Not(m.templates[0].hasFinished()), m.flag(midStep), invariant(s, d.Span, d.Value)),
				"invariant on "+m.quote(d.Span, d.Value.String()))
		}
	}
}

// standsAt is the condition that a member of the family stands at a node.
func (t *template) standsAt(member int, at lowered.NodeID) clike.Code {
	stands := clike.False
	for _, l := range t.at[at] {
		if l.name != "" {
			stands = clike.Or(stands, clike.Atom(t.processes[member]+"."+l.name))
		}
	}
	return stands
}

func (m *model) isAt(family []lowered.Thread, member clike.Code, label *lang.Symbol) clike.Code {
	t, isAt := m.templates[slices.IndexFunc(m.templates, func(t *template) bool { return t.Family[0].Flow == family[0].Flow })], clike.False
	for n := range family {
		stands := clike.False
		for at := range t.at {
			if family[0].IsAt(lowered.NodeID(at), label) {
				stands = clike.Or(stands, t.standsAt(n, lowered.NodeID(at)))
			}
		}
		isAt = clike.Or(isAt, clike.And(clike.Binary(member, lang.Eq, clike.Number(int64(n))).Decided(), stands))
	}
	return isAt
}

// invariant returns the condition that one is true.
func invariant(s *clike.Scope, span lang.Span, e *lang.Expr) clike.Code {
	all := clike.True
	hasClock := lowered.ClockConditions(s.Net.Program.Observer(nil), e, func(t *lang.Thread, premise *lang.Expr, b *lowered.Bound) {
		for q := e; q.Op == lang.Forall; q = q.Y {
			k, _ := t.Eval(&lang.Expr{Op: lang.Name, Symbol: q.Symbol}, nil).Int()
			s.Bind(q.Symbol, int64(k))
		}
		applies := clike.Of(ranges.Bool, clike.True)
		if premise != nil {
			applies = s.Term(premise)
		}
		op, limit := lang.Le, b.Most
		if limit == nil {
			op, limit = lang.Ge, b.Least
		}
		test, isValid := compare(s, span, b.Clock, op, limit)
		all = clike.And(all, applies.Is[ranges.Bool], clike.Or(clike.Not(applies.Value), clike.And(isValid, test))).Bounded()
	})
	if !hasClock {
		return s.Term(e).Holds()
	}
	if all.Overlong() {
		s.Refuse(span, "cannot export this invariant: written out for each value of its `forall` it is too long for UPPAAL")
	}
	return all
}
