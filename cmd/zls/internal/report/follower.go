package report

import (
	"slices"
	"strconv"
	"strings"

	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A follower keeps up with a run by its changes, and words its steps.
type follower struct {
	program *lang.Program
	state   lang.State
	// heads holds the text of statements that read the same in every state.
	heads map[*lang.Stmt]string
}

func follow(program *lang.Program) follower {
	return follower{program, program.InitialState(), map[*lang.Stmt]string{}}
}

func (f follower) apply(changes []zipper.Change) {
	for _, change := range changes {
		f.state[change.Slot] = change.New
	}
}

// statement returns what a thread is about to execute, with the objects that it names.
func (f follower) statement(thread int, stmt *lang.Stmt) string {
	const mostHeads = 1 << 12
	text, isKnown := f.heads[stmt]
	if !isKnown {
		text = Printable(zipper.Resolved(f.program, f.state, thread, stmt))
		if stmt.Detail == nil && len(f.heads) < mostHeads {
			f.heads[stmt] = text
		}
	}
	return text
}

// changes lists new values, once they are applied. If they are all one thread's doing, its locals need no prefix.
func (f follower) changes(changes []zipper.Change, ofOneThread bool) (parts []string) {
	const most = 8
	variables := zipper.Changed(f.program, f.state, changes)
	for _, v := range variables[:min(most, len(variables))] {
		if ofOneThread && v.Symbol.Kind == lang.Local {
			v.Name = v.Symbol.Name
		}
		parts = append(parts, assignment(v))
	}
	if len(variables) > most {
		parts = append(parts, "and "+prose.Number(len(variables)-most)+" more")
	}
	return parts
}

// assignment reads "x = 1", "m: held by a" or "c: nobody waiting".
func assignment(v zipper.Variable) string {
	if slices.Contains([]lang.SymbolKind{lang.Lock, lang.Condition}, v.Symbol.Kind) {
		return v.Name + ": " + v.Text
	}
	return v.Name + " = " + v.Text
}

func printed(lines []string) (parts []string) {
	for _, line := range lines {
		parts = append(parts, `prints "`+Printable(line)+`"`)
	}
	return parts
}

// remark says how a step came out, where neither its statement nor its changes do.
func remark(rule zipper.Rule, stmt *lang.Stmt) []string {
	if (stmt.Kind == lang.Cond || stmt.Kind == lang.While) && stmt.Expr.Op != lang.Literal {
		return []string{"(" + strconv.FormatBool(rule == zipper.SCondT || rule == zipper.SWhileT) + ")"}
	}
	if text := remarks[rule]; text != "" {
		return []string{text}
	}
	return nil
}

var remarks = map[zipper.Rule]string{
	zipper.SForF: "(done)", zipper.SNextF: "(done)", zipper.SElse: "(else)", zipper.SResume: "(goes on)",
}

// declaration returns the text of the invariant or property for which a statement stands in.
func (p *Printer) declaration(stmt *lang.Stmt) (text string, isOne bool) {
	if !slices.ContainsFunc(p.program.Decls, func(d *lang.Decl) bool { return d.Span == stmt.Span }) {
		return "", false
	}
	const longest = 400
	return Printable(strings.Join(strings.Fields(prose.Abridge(p.program.Text[stmt.Span.Start:stmt.Span.End], longest)), " ")), true
}
