package promela

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/export/internal/ranges"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/hoststack"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A claim is an ltl block or a never claim. The model has it only if SPIN is
// asked for it by number, since translating a formula can take SPIN long.
type claim struct {
	span          lang.Span
	comment, text string
}

func claimDecls(p *lang.Program) []*lang.Decl {
	return slices.DeleteFunc(slices.Clone(p.Decls), func(d *lang.Decl) bool { return d.Kind != lang.InvariantDecl && d.Kind != lang.PropertyDecl })
}

func hasProperty(p *lang.Program) bool {
	return slices.ContainsFunc(p.Decls, func(d *lang.Decl) bool { return d.Kind == lang.PropertyDecl })
}

// mindsEndlessRuns reports whether a program has a property or a progress.
func mindsEndlessRuns(net *lowered.Network) bool {
	return hasProperty(net.Program) ||
		slices.ContainsFunc(net.Families, func(family []lowered.Thread) bool { return firstWith(family[0].Flow, lowered.Progress) != nil })
}

// An observer translates invariants and properties.
type observer struct {
	*model
	scope *clike.Scope
	// checks has an option for each thing that must hold in every state.
	checks  [][]step
	checked map[clike.Code]bool
	comment string
	length  int
}

// addClaims reports whether it has added the monitor: a process that can only move if an invariant is false.
func (m *model) addClaims() bool {
	o := &observer{model: m, scope: m.Scope(m.Net.Families[0]), checked: map[clike.Code]bool{clike.True: true}}
	o.scope.At = func(family []lowered.Thread, member clike.Code, label *lang.Symbol) clike.Code {
		return m.mark(family, label).of(member)
	}
	for _, d := range claimDecls(m.Net.Program) {
		if d.Kind == lang.InvariantDecl {
			o.comment = m.quote(d.Span, "invariant "+d.Value.String())
			o.check(o.scope.Term(d.Value).Holds())
		} else {
			o.addProperty(d)
		}
	}
	m.addStarvation()
	slices.SortStableFunc(m.claims, func(a, b claim) int { return cmp.Compare(a.span.Start, b.span.Start) })
	if o.checks != nil {
		m.processes = append(m.processes, &process{name: monitor, body: []step{{text: "end", isLabel: true}, oneOf(o.checks...)}})
	}
	return o.checks != nil
}

func (o *observer) check(condition clike.Code) {
	if !o.checked[condition] {
		steps := indivisible([]step{guard(clike.Not(condition)), assertion(condition, "")})
		o.checked[condition], o.checks = true, append(o.checks, commented(steps, o.comment))
	}
}

// longestFormula leaves room in SPIN's buffer for the parentheses that it adds.
const longestFormula = 1000

func (o *observer) addProperty(d *lang.Decl) {
	o.comment, o.length = o.line(d.Span)+" is stuck if this fails", 0
	formula, _ := o.formula(d.Value, o.Net.Program.Observer(nil))
	if o.length > longestFormula {
		o.Refuse(d.Span, "cannot export this property: written out it has more than "+prose.Number(longestFormula)+
			" characters, too many for SPIN; split it into several properties")
	}
	// Of the ways to say "from the start of the threads", SPIN translates this one quickest.
	text := fmt.Sprintf("ltl { !(!%s until (%[1]s && !%s)) }", started, formula)
	o.claims = append(o.claims, claim{d.Span, o.quote(d.Span, "property "+d.Value.String()), text})
}

var connectives = map[lang.Op]string{
	lang.Not: "(!%s)", lang.Always: "([] %s)", lang.Eventually: "(<> %s)", lang.Until: "(%s until %s)", lang.LeadsTo: "([] (%s -> <> %s))",
	lang.And: "(%s && %s)", lang.Or: "(%s || %s)", lang.Implies: "(%s -> %s)",
}

// formula also returns the value of e if constants decide it. What they make
// needless is left out, as in "k > 0 implies always a[k - 1]", and need have no value.
func (o *observer) formula(e *lang.Expr, view *lang.Thread) (text string, decided lang.Value) {
	hoststack.Unwind()
	if o.length += len("( && )"); o.length > longestFormula {
		return "", decided
	}
	switch {
	case !o.Facts.Temporal[e]:
		t := o.scope.Term(e)
		if o.check(t.Is[ranges.Bool]); e.IsFixed() {
			decided = view.Eval(e, nil)
		}
		const macroLength = 200
		text = "(" + t.Holds().Text + ")"
		o.length += len(text) + macroLength*strings.Count(text, "_FITS(")
		return text, decided
	case e.Op == lang.Forall || e.Op == lang.Exists:
		return o.instances(e, view), decided
	case connectives[e.Op] == "":
		panic(fmt.Sprintf("promela: no translation of the operator %d in a formula", e.Op))
	}
	left, value := o.formula(e.X, view)
	switch {
	case e.Y == nil:
		return fmt.Sprintf(connectives[e.Op], left), decided
	case e.Op == lang.Implies && value == lang.Bool(false):
		return "(true)", decided
	case e.Op == lang.And && value == lang.Bool(false), e.Op == lang.Or && value == lang.Bool(true):
		return left, value
	}
	right, value := o.formula(e.Y, view)
	if e.Op == lang.And && value == lang.Bool(false) || e.Op == lang.Or && value == lang.Bool(true) {
		return right, value
	}
	return fmt.Sprintf(connectives[e.Op], left, right), decided
}

func (o *observer) instances(e *lang.Expr, view *lang.Thread) string {
	low, _ := view.Eval(e.X.X, nil).Int()
	high, _ := view.Eval(e.X.Y, nil).Int()
	var terms []string
	for k := int64(low); k <= int64(high) && o.length <= longestFormula; k++ {
		o.scope.Bind(e.Symbol, k)
		term, _ := o.formula(e.Y, view.Bind(e.Symbol, lang.Int(int32(k))))
		terms = append(terms, term)
	}
	separator := " || "
	if e.Op == lang.Forall {
		separator = " && "
	}
	return "(" + cmp.Or(strings.Join(terms, separator), clike.Truth(e.Op == lang.Forall).Text) + ")"
}

// addStarvation makes one claim of the threads whose first progress is one place in the text.
func (m *model) addStarvation() {
	var spans []lang.Span
	choices, watches := map[lang.Span]string{}, map[lang.Span]string{}
	for _, family := range m.Net.Families {
		progress := firstWith(family[0].Flow, lowered.Progress)
		if progress == nil {
			continue
		}
		if choices[progress.Span] == "" {
			spans = append(spans, progress.Span)
		}
		for n, t := range family {
			isDue, label := m.mark(family, nil).of(clike.Number(int64(n))).Text, m.names.unique(fmt.Sprint("accept_", t.Number))
			choices[progress.Span] += fmt.Sprintf("  :: %s -> goto %s;\n", isDue, label)
			watches[progress.Span] += fmt.Sprintf("%s: do :: %s od; /* %s */\n", label, isDue, t.Name)
		}
	}
	for _, span := range spans {
		text := "never {\n  do\n  :: true;\n" + choices[span] + "  od;\n" + watches[span] + "}"
		m.claims = append(m.claims, claim{span, m.quote(span, "no thread with this progress starves"), text})
	}
}
