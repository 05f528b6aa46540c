package editor_test

import (
	"slices"
	"strings"

	"zipperlang/editor"
	"zipperlang/lang"
)

var steppingQuestions = map[string]func(*interview){
	"lenses": (*interview).lenses, "actions": (*interview).actions, "hints": (*interview).hints,
	"click": (*interview).click, "do": (*interview).do, "edit": (*interview).edit, "trace": (*interview).trace,
	"choices": (*interview).choices, "story": (*interview).story, "chart": (*interview).chart,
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
		setting, err := lang.ParseSetting("any=" + word)
		if _, isName := setting.Value.Enum(); err == nil && !isName {
			n, _ := setting.Value.Int()
			c.Value, c.Units, c.Index = setting.Value, int64(n), int(n)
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
	trace := must(i.buffer.Session()).Trace(0)
	for _, row := range trace.Rows {
		if trace.CycleStart != nil && *trace.CycleStart == int64(row.Number-1) {
			i.say("cycle:")
		}
		var changes []string
		for _, change := range row.Changes {
			changes = append(changes, change.Name+"="+change.Text)
		}
		i.say("%d at %d: %s %s%s", row.Number, row.Steps, row.Thread, row.Text, flags(
			row.Result != "", "("+row.Result+")", changes != nil, changes, row.Shared, "shared", row.Output != nil, row.Output,
			row.Time != nil, "at time "+asJSON(row.Time)))
	}
}

func (i *interview) choices() {
	for _, c := range must(i.buffer.Session()).Position().Choices {
		i.say("%s: %s%s", c.Thread, c.Text, flags(
			c.Silent, "silent", c.First.IsAssigned(), c.First.String()+".."+c.Last.String(), c.Options != nil, asJSON(c.Options)))
	}
}

// story says what a page shows of the position.
func (i *interview) story() {
	p := must(i.buffer.Session()).Position()
	i.say("%s", strings.TrimSpace(p.Caption+"\n"+p.Ending))
	for _, t := range p.Threads {
		if t.Next != nil && t.Status != editor.Waiting {
			i.say("%s %s at %s", t.Name, t.Status, t.Next.Text)
		}
		for _, call := range t.Calls {
			i.say("  in %s", i.place(call.Span))
		}
	}
	for _, v := range p.Variables {
		if v.Assigned {
			i.say("%s %s: %s%s", v.Kind, v.Name, v.Text, flags(v.Changed, "changed", v.Object != nil, asJSON(v.Object)))
		}
	}
	if len(p.Output) > 0 {
		i.say("printed %q", p.Output)
	}
}

func (i *interview) chart() {
	chart := must(i.buffer.Session()).Chart()
	for _, lane := range chart.Lanes {
		for _, bar := range lane.Bars {
			i.say("%s %d..%d %s%s", lane.Thread, bar.From, bar.To, bar.Text, flags(bar.Pending, "pending"))
		}
		for _, event := range lane.Events {
			i.say("%s %d %s", lane.Thread, event.Time, event.Text)
		}
	}
	i.say("to %d, overlaps %v", chart.End, chart.Overlaps)
}
