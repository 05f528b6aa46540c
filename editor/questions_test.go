package editor_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton"
	"zipperlang/editor"
)

// An interview puts a fixture's question to a buffer, and writes down the answer.
type interview struct {
	*testing.T
	buffer   *editor.Buffer
	doc      *editor.Document
	argument string
	offset   int
	answer   []string
}

var questions = map[string]func(*interview){
	"hover": (*interview).hover, "title": (*interview).title, "markdown": (*interview).markdown,
	"fix": (*interview).fix, "format": (*interview).format, "rename": (*interview).rename,
	"complete": (*interview).complete, "references": (*interview).references,
	"symbols": (*interview).symbols, "folds": (*interview).folds, "tokens": (*interview).tokens,
	"report": (*interview).report, "states": (*interview).states,
	"graph": (*interview).graph, "tree": (*interview).tree, "parameters": (*interview).parameters,
}

func ask(t *testing.T, b *editor.Buffer, question string, offset int) []string {
	name, argument, _ := strings.Cut(question, " ")
	answer := questions[name]
	if answer == nil {
		answer = steppingQuestions[name]
	}
	if answer == nil {
		t.Fatalf("there is no question %q", name)
	}
	i := &interview{T: t, buffer: b, doc: b.Document(), argument: argument, offset: offset}
	answer(i)
	return i.answer
}

func (i *interview) say(format string, args ...any) {
	i.answer = append(i.answer, strings.Split(strings.TrimSuffix(fmt.Sprintf(format, args...), "\n"), "\n")...)
}

func (i *interview) place(s editor.Span) string { return place(i.doc.Text(), s) }

func (i *interview) sayHover(write func(*editor.Hover) string) {
	if h := i.buffer.Hover(i.offset); h != nil {
		i.say("%s", write(h))
	} else {
		i.say("nothing")
	}
}

// hover shows the sections whose titles begin with the argument.
func (i *interview) hover() {
	i.sayHover(func(h *editor.Hover) string {
		h.Sections = slices.DeleteFunc(h.Sections, func(s editor.Section) bool { return !strings.HasPrefix(s.Title, i.argument) })
		return h.PlainText()
	})
}

func (i *interview) title() {
	i.sayHover(func(h *editor.Hover) string { return i.place(h.Span) + " " + h.Sections[0].Title })
}

func (i *interview) markdown() { i.sayHover((*editor.Hover).Markdown) }

func applied(text string, edits ...editor.Edit) string {
	for _, e := range slices.Backward(edits) {
		text = text[:e.Span.Start] + e.Text + text[e.Span.End:]
	}
	return text
}

func (i *interview) sayEdited(edits []editor.Edit, err error) {
	if err != nil {
		i.say("%q", err)
	} else {
		i.say("%s", applied(i.doc.Text(), edits...))
	}
}

func (i *interview) fix() {
	for _, d := range i.doc.Fixable(editor.Span{Start: i.offset, End: i.offset}) {
		for _, fix := range d.Fixes {
			line := strings.Split(applied(i.doc.Text(), fix.Edit), "\n")[strings.Count(i.doc.Text()[:i.offset], "\n")]
			i.say("%s%s", line, flags(fix.Certain, "(certain)", !fix.Certain, "(a guess)"))
		}
	}
}

// flags takes conditions and names in turn, and lists the names whose condition holds.
func flags(pairs ...any) (list string) {
	for pair := range slices.Chunk(pairs, 2) {
		if pair[0] == true {
			list += fmt.Sprint(" ", pair[1])
		}
	}
	return list
}

func (i *interview) format() { i.sayEdited(i.doc.Format()) }
func (i *interview) rename() { i.sayEdited(i.doc.Rename(i.offset, i.argument)) }

func (i *interview) complete() {
	c := i.doc.Complete(i.offset)
	var labels []string
	for _, item := range c.Items {
		labels = append(labels, item.Label)
	}
	i.say("%s %s", i.place(c.Span), strings.Join(labels, ", "))
}

func (i *interview) references() {
	definition, _ := i.doc.Definition(i.offset)
	for _, r := range i.doc.References(i.offset) {
		i.say("%s%s", i.place(r.Span), flags(r.Writes, "writes", r.Defines, "defines"))
		if r.Defines != (r.Span == definition) {
			i.Errorf("the definition is %s", i.place(definition))
		}
	}
}

func (i *interview) symbols() {
	for _, s := range i.doc.Symbols() {
		i.say("%s %s: %s", s.Kind, i.place(s.Definition.Span), s.Detail)
		for _, child := range s.Children {
			i.say("  %s %s: %s", child.Kind, i.place(child.Definition.Span), child.Detail)
		}
	}
}

func (i *interview) folds() {
	for _, f := range i.doc.Folds() {
		i.say("%s%s", i.place(f.Span), flags(f.Comment, "comment"))
	}
}

func (i *interview) tokens() {
	var edits []editor.Edit
	for _, t := range i.doc.Tokens() {
		mark := "⟨" + string(t.Kind) + flags(t.Writes, "writes", t.Defines, "defines") + "⟩"
		edits = append(edits, editor.Edit{Span: editor.Span{Start: t.Span.End, End: t.Span.End}, Text: mark})
	}
	i.sayEdited(edits, nil)
}

// graph takes a view, and then perhaps the most nodes and the one to show them around.
func (i *interview) graph() {
	var request editor.GraphRequest
	var view string
	_, _ = fmt.Sscan(i.argument, &view, &request.MaxNodes, &request.Around)
	request.View = automaton.View(view)
	g, err := i.doc.Graph(request)
	if err != nil {
		i.say("%q", err)
		return
	}
	for _, n := range g.Nodes {
		i.say("%s %s%s", n.Name, n.Text, flags(n.Members != nil, n.Members, n.Final, "final", n.Cut, "cut",
			n.Invariant != "", "while "+n.Invariant, n.Call != "", "in "+n.Call))
		for _, e := range g.Edges {
			if e.From == n.ID {
				i.say("  %s%s", e.ID, flags(e.Guard != "", "["+e.Guard+"]", e.Action != "", e.Action, e.Reset != "", "{"+e.Reset+"}"))
			}
		}
	}
}

func (i *interview) tree() {
	s := must(i.buffer.Session())
	tree := must(s.Tree("main", 0))
	i.say("%s", tree.Term)
	for _, n := range tree.Nodes {
		i.say("%d under %d: %s%s", n.Number, n.Parent, n.Constructor, flags(n.OnPath, "on the path", n.Number == tree.Focus, "focus"))
	}
	for _, last := range []*editor.Inference{s.Position().Last, s.Position().LastVisible} {
		i.say("%s: %s ⊢ %s\n%s", last.Rule, last.Premise, last.Conclusion, last.Explanation)
	}
}

func (i *interview) parameters() {
	for _, p := range i.doc.Parameters() {
		i.say("%s %s%s", p.Kind, p.Name, flags(p.Value.IsAssigned(), p.Value, p.Input, "input"))
	}
}

func (i *interview) report() {
	r := must(i.doc.NewCheck()).Run(i.Context(), smallBudget)
	i.say("%s", r.Summary)
	for _, c := range r.Claims {
		i.say("%s %s: %s", c.Verdict, i.place(c.Span), c.Text)
		if c.Finding != nil {
			i.say("  by %s", r.Findings[*c.Finding].Code)
		}
	}
	for _, f := range r.Findings {
		i.say("%s after %d%s", f.Code, f.TraceSteps, flags(f.CycleStart != nil, "cycle from "+asJSON(f.CycleStart), f.Time != nil, "at "+asJSON(f.Time)))
	}
	for _, o := range r.Outcomes {
		i.say("%s after %d", o.Text, o.TraceSteps)
	}
}

// states shows the diagram after a replay of the first finding.
func (i *interview) states() {
	s := must(i.buffer.Session())
	if err := s.Replay(i.Context(), &must(i.doc.NewCheck()).Run(i.Context(), smallBudget).Findings[0]); err != nil {
		i.Fatal(err)
	}
	g := must(s.States(editor.StatesRequest{}))
	for _, n := range g.Nodes {
		i.say("%s %s%s", n.Name, strings.Join(n.Lines, " / "), flags(n.ID == g.Current, "(current)", n.Fault != "", "✗ "+n.Fault))
		for _, e := range g.Edges {
			if e.From == n.ID {
				i.say("  → s%d %s%s", e.To, strings.TrimSpace(e.Thread+" "+e.Label), flags(e.Lit, "lit", e.Cycle, "cycle"))
			}
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
