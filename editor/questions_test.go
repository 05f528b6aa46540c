package editor_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zipperlang/automaton"
	"zipperlang/editor"
	"zipperlang/lang"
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
	"lenses": (*interview).lenses, "actions": (*interview).actions, "hints": (*interview).hints,
	"click": (*interview).click, "do": (*interview).do, "edit": (*interview).edit,
	"fix": (*interview).fix, "format": (*interview).format, "rename": (*interview).rename,
	"complete": (*interview).complete, "references": (*interview).references,
	"symbols": (*interview).symbols, "folds": (*interview).folds, "tokens": (*interview).tokens,
	"graph": (*interview).graph, "tree": (*interview).tree, "trace": (*interview).trace, "parameters": (*interview).parameters,
}

func ask(t *testing.T, b *editor.Buffer, question string, offset int) []string {
	name, argument, _ := strings.Cut(question, " ")
	if questions[name] == nil {
		t.Fatalf("there is no question %q", name)
	}
	i := &interview{T: t, buffer: b, doc: b.Document(), argument: argument, offset: offset}
	questions[name](i)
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

func (i *interview) lenses() {
	var previous editor.Span
	for n, lens := range i.buffer.Lenses() {
		if n == 0 || lens.Span != previous {
			i.say("%s", i.place(lens.Span))
		}
		i.answer[len(i.answer)-1] += " [" + lens.Title + "]"
		previous = lens.Span
	}
}

func (i *interview) actions() {
	var titles []string
	for _, action := range i.buffer.Actions(i.offset) {
		titles = append(titles, action.Title)
	}
	i.say("%s", strings.Join(titles, ", "))
}

func (i *interview) hints() {
	var edits []editor.Edit
	for _, hint := range i.buffer.Hints(editor.Span{End: len(i.doc.Text())}) {
		edits = append(edits, editor.Edit{Span: hint.Span, Text: "⟨" + hint.Label + "⟩"})
	}
	i.say("%s", applied(i.doc.Text(), edits...))
}

// click takes the first lens with that title.
func (i *interview) click() {
	for _, lens := range i.buffer.Lenses() {
		if lens.Title == i.argument {
			i.execute(lens.Command)
			return
		}
	}
	i.Fatalf("there is no lens %q", i.argument)
}

// do takes a command, then a thread and a value if it needs them: "step p[0] 3".
func (i *interview) do() {
	words := strings.Fields(i.argument)
	c := editor.Command{Name: editor.CommandName("zipper." + words[0])}
	if c.Name == editor.RunToCommand || slices.Contains(words, "here") {
		c.Offset = &i.offset
	}
	for _, word := range words[1:] {
		if setting, err := lang.ParseSetting("any=" + word); err == nil {
			c.Value = setting.Value
		} else if word != "here" {
			c.Thread = word
		}
	}
	i.execute(c)
}

func (i *interview) execute(c editor.Command) {
	r := i.buffer.Execute(i.Context(), c, smallBudget)
	if r.Message != "" {
		i.say("%q", r.Message)
	}
	if r.SearchLonger {
		i.buffer.Check(i.Context(), smallBudget, func(bool) {})
	}
	for _, marker := range i.buffer.Markers() {
		i.say("%s %s", i.place(marker.Span), marker.Message)
	}
	if r.Stepping != (len(i.buffer.Markers()) > 0) {
		i.Errorf("Stepping is %v beside the markers %v", r.Stepping, i.buffer.Markers())
	}
}

// edit takes "old => new".
func (i *interview) edit() {
	old, with, _ := strings.Cut(i.argument, " => ")
	i.buffer.Update(editor.NewDocument(strings.Replace(i.doc.Text(), old, strings.ReplaceAll(with, "⏎", "\n"), 1)))
	if p := i.buffer.Status().Position; p != nil {
		i.say("still at %s", place(i.buffer.Document().Text(), p.Threads[0].Span))
	} else {
		i.say("not stepping")
	}
}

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
		i.say("%s %s%s", n.Name, n.Text, flags(n.Members != nil, n.Members, n.Final, "final", n.Cut, "cut"))
		for _, e := range g.Edges {
			if e.From == n.ID {
				i.say("  %s%s", e.ID, flags(e.Guard != "", "["+e.Guard+"]", e.Action != "", e.Action))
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

func (i *interview) trace() {
	for _, row := range must(i.buffer.Session()).Trace(0).Rows {
		i.say("%d at %d: %s %s", row.Number, row.Steps, row.Thread, i.place(row.Span))
		for _, change := range row.Changes {
			i.answer[len(i.answer)-1] += fmt.Sprintf(" %s=%s", change.Name, change.Value)
		}
	}
}

func (i *interview) parameters() {
	for _, p := range i.doc.Parameters() {
		i.say("%s %s%s", p.Kind, p.Name, flags(p.Value.IsAssigned(), p.Value, p.Input, "input"))
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
