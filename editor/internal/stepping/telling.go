package stepping

import (
	"iter"
	"slices"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Telling is a visible step in the user's terms.
type Telling struct {
	zipper.Step
	// Number counts the visible steps from 1, and Done is the point of the timeline that shows this one done.
	Number, Done int64
	// Text is what was executed, with its objects resolved. Result says which way it went, if it had several.
	Text, Result string
	// Changed holds what looks different afterwards. Shared reports that other threads can see a difference.
	Changed []Variable
	Shared  bool

	// actor is the thread's name, or "" if the program has no other.
	actor string
	// released names the threads that the step let go on, and length is that of the delay that it began.
	released []string
	length   int64
}

// LastTold returns the latest visible step, or nil before the first.
func (t *timeline) LastTold() *Telling {
	if t.at.Visible == 0 {
		return nil
	}
	return t.tell(t.cursorAt(t.at.beforeLastVisible))
}

// Told yields the visible steps of the timeline whose numbers go from first to last.
func (t *timeline) Told(first, last int64) iter.Seq[*Telling] {
	return func(yield func(*Telling) bool) {
		for c := t.pointAfter(first - 1); c.Visible < min(last, t.visibleLength); {
			if !yield(t.tell(c)) {
				return
			}
		}
	}
}

// approachVisible moves c on to just before the next visible step, which must exist, and returns that.
func (t *timeline) approachVisible(c *Cursor) Move {
	for {
		if m, _ := t.recordedMove(c); c.IsVisible(m) {
			return m
		}
		t.follow(c)
	}
}

// tell moves c through the next visible step.
func (t *timeline) tell(c *Cursor) *Telling {
	m := t.approachVisible(c)
	told := &Telling{Text: c.moveText(m)}
	t.follow(c)
	told.Step, told.Number, told.length = c.Last, c.Visible, c.hidden(m.Thread, lang.TimeLeft)
	if len(c.Trails) > 1 {
		told.actor = c.name(m.Thread)
	}
	told.Changed, told.released = c.Changed(told.Changes), c.releasedBy(told.Step)
	told.Shared = told.Rule == zipper.SUse || slices.ContainsFunc(told.Changed, func(v Variable) bool { return v.Thread == "" })
	told.Result = told.result()
	t.finishStep(c)
	told.Done = c.Steps
	return told
}

func (c *Cursor) releasedBy(step zipper.Step) (names []string) {
	for _, t := range c.Program().Threads {
		if waitsOn := t.Hidden(lang.WaitsOn); waitsOn != nil && slices.ContainsFunc(step.Changes, func(change zipper.Change) bool {
			return change.Slot == t.Slot(waitsOn) && change.New == lang.Int(0)
		}) {
			names = append(names, t.Name)
		}
	}
	return names
}

func (t *Telling) isOneOf(rules ...zipper.Rule) bool { return slices.Contains(rules, t.Rule) }

func (t *Telling) result() string {
	switch {
	case t.isOneOf(zipper.SCondT, zipper.SWhileT):
		return "true"
	case t.isOneOf(zipper.SCondF, zipper.SWhileF):
		return "false"
	case t.isOneOf(zipper.SForF, zipper.SNextF):
		return "done"
	case t.isOneOf(zipper.SWaitJoin, zipper.SWaitCondition, zipper.SOffer):
		return "waits"
	case t.isOneOf(zipper.SDelay, zipper.SUse):
		return "for " + prose.Number(t.length)
	case t.endsDelay():
		return "ends"
	case t.Rule == zipper.SResume:
		return "goes on"
	case len(t.released) > 0:
		return "wakes " + t.releasedText()
	default:
		return ""
	}
}

func (t *Telling) endsDelay() bool {
	return t.Rule == zipper.SResume && (t.Stmt.Detail.Owner.Kind == lang.Delay || t.Stmt.Detail.Owner.Kind == lang.Use)
}

func (t *Telling) releasedText() string {
	return wording.List(len(t.released), mostListed, ", ", func(i int) string { return t.released[i] })
}
