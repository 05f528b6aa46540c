package editor

import (
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
)

// A Lens is a command to offer at a place in the text.
type Lens struct {
	Span    Span
	Title   string
	Command Command
}

// Lenses returns the stepping controls, the verdict, the values to choose from, a
// tick or cross for each claim, a Replay for each finding that has a trace, and a
// "Run to here" for each of the first thousand loops and branches.
func (b *Buffer) Lenses() []Lens {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.stamp(slices.Concat(b.controls(), []Lens{b.verdictLens()}, b.choiceLenses(), b.claimLenses(), b.replayLenses(), b.runToLenses()))
}

// Actions returns the commands for a menu at offset, for an editor that has no
// lenses: the stepping controls wherever they are, and what concerns that line.
func (b *Buffer) Actions(offset int) []Lens {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	lines := b.doc.lines()
	actions := slices.DeleteFunc(b.controls(), func(l Lens) bool { return l.Command.Name == ThreadCommand })
	actions = slices.Concat(actions, b.choiceLenses(), b.switchActions())
	for _, lens := range b.replayLenses() {
		if lines.Line(lens.Span.Start) == lines.Line(offset) {
			actions = append(actions, lens)
		}
	}
	if _, l := b.doc.firstOnLine(offset); l != nil && l.Stmt.Leading().Kind != lang.Empty && b.doc.Program() != nil {
		actions = append(actions, runToLens(l.Stmt))
	}
	if lines.Line(offset) == 1 {
		actions = append(actions, b.outcomeActions()...)
	}
	if b.canSearchLonger() {
		actions = append(actions, Lens{Title: "Search longer", Command: Command{Name: CheckCommand}})
	}
	return b.stamp(actions)
}

func (b *Buffer) stamp(lenses []Lens) []Lens {
	for i := range lenses {
		lenses[i].Command.Revision = b.doc.revision()
	}
	return lenses
}

// verdictLens leaves the first line to the controls while stepping, if there is a second.
func (b *Buffer) verdictLens() Lens {
	_, summary := b.verdict()
	lens := Lens{Title: summary, Command: Command{Name: CheckCommand}}
	if lines := b.doc.lines(); b.session != nil && lines.Count() > 1 {
		lens.Span = Span{lines.Span(2).Start, lines.Span(2).Start}
	}
	return lens
}

// claimLenses replay a claim that fails. Of any other they tell the verdict, or search longer.
func (b *Buffer) claimLenses() (lenses []Lens) {
	if b.report == nil {
		return nil
	}
	for _, claim := range b.report.Claims[:min(len(b.report.Claims), mostMarks)] {
		title := map[check.Verdict]string{check.Safe: "✓ holds", check.Unsafe: "✗ fails", check.Unknown: "? not judged"}[claim.Verdict]
		if claim.Kind == check.Starvation && claim.Verdict != check.Unknown {
			title = map[check.Verdict]string{check.Safe: "✓ cannot starve", check.Unsafe: "✗ can starve"}[claim.Verdict]
		}
		lens := Lens{claim.Span, title, Command{Name: CheckCommand}}
		if claim.Finding != nil {
			lens.Command = replayOf(&b.report.Findings[*claim.Finding])
		}
		lenses = append(lenses, lens)
	}
	return lenses
}

func replayOf(f *Finding) Command {
	return Command{Name: ReplayCommand, Offset: new(f.Span.Start), Kind: check.Kind(f.Code)}
}

// outcomeActions offers the first few outcomes, if there is more than one.
func (b *Buffer) outcomeActions() (actions []Lens) {
	const most = 10
	if b.report == nil || len(b.report.Outcomes) < 2 {
		return nil
	}
	for i, outcome := range b.report.Outcomes[:min(len(b.report.Outcomes), most)] {
		actions = append(actions, Lens{Title: "Replay outcome " + outcome.Text, Command: Command{Name: ReplayOutcomeCommand, Index: i}})
	}
	return actions
}

func (b *Buffer) replayLenses() []Lens {
	var lenses []Lens
	for _, f := range b.shownFindings() {
		if f.HasTrace {
			lenses = append(lenses, Lens{f.Span, "Replay " + f.Code, replayOf(&f)})
		}
	}
	return lenses
}

func (b *Buffer) runToLenses() []Lens {
	if b.doc.Program() == nil {
		return nil
	}
	var lenses []Lens
	taken := map[int]bool{} // two on one line would look alike, as would the copies of a procedure
	for thread := range b.doc.bodies() {
		for _, l := range b.doc.locations()[thread] {
			if !slices.Contains([]lang.StmtKind{lang.Cond, lang.While, lang.For, lang.Select}, l.Stmt.Kind) {
				continue
			}
			if len(lenses) == mostMarks {
				return lenses
			}
			if line := b.doc.lines().Line(l.Stmt.Span.Start); !taken[line] {
				lenses, taken[line] = append(lenses, runToLens(l.Stmt)), true
			}
		}
	}
	return lenses
}

func runToLens(s *lang.Stmt) Lens {
	span := headSpan(s)
	return Lens{span, "Run to here", Command{Name: RunToCommand, Offset: &span.Start}}
}
