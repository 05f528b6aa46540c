package editor_test

import (
	"fmt"
	"slices"
	"strings"

	"zipperlang/editor"
	"zipperlang/lang"
)

var steppingQuestions = map[string]func(*interview){
	"lenses": (*interview).lenses, "actions": (*interview).actions, "hints": (*interview).hints,
	"click": (*interview).click, "do": (*interview).do, "edit": (*interview).edit, "trace": (*interview).trace,
}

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

func (i *interview) trace() {
	for _, row := range must(i.buffer.Session()).Trace(0).Rows {
		i.say("%d at %d: %s %s", row.Number, row.Steps, row.Thread, i.place(row.Span))
		for _, change := range row.Changes {
			i.answer[len(i.answer)-1] += fmt.Sprintf(" %s=%s", change.Name, change.Value)
		}
	}
}
