package editor

import (
	"context"

	"zipperlang/automaton/check"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A CommandName names something that [Buffer.Execute] does. Later releases may add commands.
type CommandName string

// The commands, each with the fields of [Command] that it uses.
const (
	StepCommand     CommandName = "zipper.step"     // Pick
	NextCommand     CommandName = "zipper.next"     // Pick
	ContinueCommand CommandName = "zipper.continue" // Pick
	BackCommand     CommandName = "zipper.stepBack"
	ResetCommand    CommandName = "zipper.reset"  // ends the session
	ReplayCommand   CommandName = "zipper.replay" // Offset and Kind, both optional
	RunToCommand    CommandName = "zipper.runTo"  // Offset
	GoToCommand     CommandName = "zipper.goTo"   // Steps
	ChooseCommand   CommandName = "zipper.choose" // Thread, First and Last: the part of a range that the lenses shall offer
	ShowCommand     CommandName = "zipper.show"   // puts the position into words
	CheckCommand    CommandName = "zipper.check"  // asks the host for a longer search, if the last was cut short

	PreviousCommand      CommandName = "zipper.previous"
	ThreadCommand        CommandName = "zipper.thread"        // Thread, optional: switches to it
	PassTimeCommand      CommandName = "zipper.passTime"      // Units, optional
	GoToVisibleCommand   CommandName = "zipper.goToVisible"   // Steps
	GoToStateCommand     CommandName = "zipper.goToState"     // Index: the ID of a state
	ReplayOutcomeCommand CommandName = "zipper.replayOutcome" // Index: a place in [Report.Outcomes]
	RestoreCommand       CommandName = "zipper.restore"       // Bookmark
)

// A Command is what a lens, a key or a menu asks for.
type Command struct {
	Name CommandName
	// Revision, if set, is the [Document.Revision] that the command was made for.
	Revision string
	Pick
	// The rest is for the commands that name it. Offset is a place in the text.
	Offset      *int
	Kind        check.Kind
	Steps       int64
	First, Last int32
	Units       int64
	Index       int
	Bookmark    *Bookmark
}

// A Result is the position after a command, or that of the start if there is no session.
type Result struct {
	Position
	// State holds the Value of each [Variable] that is assigned.
	State    map[string]lang.Value `json:"state"`
	Stepping bool                  `json:"stepping"`
	// Message, if set, should be shown to the user. It may say why nothing was done.
	Message string `json:"message,omitempty"`
	// SearchLonger asks the host to call [Buffer.Check] again, which will then have a larger budget.
	SearchLonger bool `json:"-"`
}

var (
	errStale       = wording.Refuse("The program has changed since that lens was drawn. Please use a new one.")
	errInterrupted = wording.Refuse("The command was interrupted.")
	errNothingYet  = wording.Refuse("The search has found nothing to replay yet.")
)

// Execute carries out a command. The limits bound the search of RunToCommand,
// during which the buffer answers other calls.
func (b *Buffer) Execute(ctx context.Context, c Command, limits check.Limits) *Result {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	result := &Result{
		Position: Position{Thread: "main", Threads: []ThreadPosition{}, Variables: []Variable{}, Choices: []Choice{}, Output: []string{}},
		State:    map[string]lang.Value{},
	}
	if err := b.execute(ctx, c, limits, result); err != nil {
		result.Message = err.Error()
	}
	if session := b.sessionOrStart(); session != nil {
		result.Position, result.Stepping = *session.Position(), b.session != nil
	}
	for _, v := range result.Variables {
		if v.Assigned {
			result.State[v.Name] = v.Value
		}
	}
	return result
}

// sessionOrStart returns the session, or else one that is not kept, or nil if the text has errors.
func (b *Buffer) sessionOrStart() *Session {
	if b.session != nil {
		return b.session
	}
	session, _ := b.doc.NewSession()
	return session
}

func (b *Buffer) execute(ctx context.Context, c Command, limits check.Limits, result *Result) error {
	if c.Revision != "" && c.Revision != b.doc.revision() {
		return errStale
	}
	if ctx.Err() != nil {
		return errInterrupted
	}
	if c.Name == ResetCommand {
		b.session, b.narrowed = nil, nil
		return nil
	}
	s := b.sessionOrStart()
	if s == nil {
		return errNotAProgram
	}
	var narrowed *valueRange
	var err error
	switch c.Name { //nolint:exhaustive // the rest concern the session alone
	case ShowCommand:
		result.Message = s.describe(messageVariables)
		return nil
	case CheckCommand:
		b.searchLonger(result)
		return nil
	case ChooseCommand:
		narrowed = &valueRange{c.Thread, int64(c.First), int64(c.Last)}
	case ReplayCommand:
		err = b.replay(ctx, s, c)
	case ReplayOutcomeCommand:
		err = b.replayOutcome(ctx, s, c.Index)
	case RunToCommand:
		err = b.runTo(ctx, s, c, limits)
	case ContinueCommand:
		err = b.runOn(ctx, s, c.Pick, result)
	default:
		err = s.execute(ctx, c)
	}
	// A run that fails at its very first step is still worth showing.
	if startsRun := c.Name == StepCommand || c.Name == NextCommand || c.Name == ContinueCommand; err == nil || startsRun && s.now().Outcome() != "" {
		b.session, b.narrowed, s.byRule = s, narrowed, c.Name == StepCommand || c.Name == BackCommand
	}
	return err
}

func (s *Session) execute(ctx context.Context, c Command) error {
	switch c.Name { //nolint:exhaustive // the buffer has taken the rest
	case StepCommand:
		return s.Step(c.Pick)
	case NextCommand:
		return s.Next(c.Pick)
	case BackCommand:
		return s.Back()
	case GoToCommand:
		s.GoTo(c.Steps)
		return nil
	case PreviousCommand:
		return s.Previous()
	case ThreadCommand:
		return s.SwitchThread(c.Thread)
	case PassTimeCommand:
		return s.PassTime(c.Units)
	case GoToVisibleCommand:
		s.GoToVisible(c.Steps)
		return nil
	case GoToStateCommand:
		return s.GoToState(ctx, c.Index)
	case RestoreCommand:
		if c.Bookmark == nil {
			return wording.Refuse("There is no position to restore: give a bookmark.")
		}
		return s.Restore(ctx, *c.Bookmark)
	default:
		return wording.Refuse("There is no command called %q.", c.Name)
	}
}

func (b *Buffer) runOn(ctx context.Context, s *Session, pick Pick, result *Result) error {
	if b.session == nil && pick == (Pick{}) && s.now().HasChoice() {
		return nil // the user has yet to see this choice
	}
	paused, err := s.Continue(ctx, pick)
	if paused {
		result.Message = "Still running after " + prose.Count(s.now().Visible, "step") + ", so it is paused. Continue runs on."
	}
	return err
}

func (b *Buffer) searchLonger(result *Result) {
	if !b.canSearchLonger() {
		_, summary := b.verdict()
		result.Message = "Verdict: " + summary
		return
	}
	running := *b.report
	running.markInterim()
	b.report, result.SearchLonger = &running, true
	b.extensions++
}

func (b *Buffer) canSearchLonger() bool {
	return b.report != nil && !b.report.Complete && !b.report.interim
}
