package dap

import (
	"encoding/json"
	"maps"
	"slices"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
)

// initializeArguments tells an absent base, which is 1, from one that is 0.
type initializeArguments struct {
	LinesStartAt1   *bool  `json:"linesStartAt1"`
	ColumnsStartAt1 *bool  `json:"columnsStartAt1"`
	PathFormat      string `json:"pathFormat"`
}

func (a *adapter) initialize(arguments initializeArguments) (reply, error) {
	base := func(startsAt1 *bool) int {
		if startsAt1 != nil && !*startsAt1 {
			return 0
		}
		return 1
	}
	a.firstLine, a.firstColumn = base(arguments.LinesStartAt1), base(arguments.ColumnsStartAt1)
	a.namesByURI = arguments.PathFormat == "uri"
	return reply{body: protocol.Capabilities{
		SupportsConfigurationDoneRequest: true,
		SupportsConditionalBreakpoints:   true,
		SupportsDataBreakpoints:          true,
		SupportsDisassembleRequest:       true,
		SupportsEvaluateForHovers:        true,
		SupportsExceptionInfoRequest:     true,
		SupportsRestartRequest:           true,
		SupportsStepBack:                 true,
		SupportsStepInTargetsRequest:     true,
		SupportsSteppingGranularity:      true,
	}}, nil
}

type launchArguments struct {
	Program string `json:"program"`
	// Text stands for the file's, as that of an editor's unsaved buffer does.
	Text        *string                    `json:"text"`
	Set         map[string]json.RawMessage `json:"set"`
	StopOnEntry bool                       `json:"stopOnEntry"`
	NoDebug     bool                       `json:"noDebug"`
	Finding     *findingQuery              `json:"finding"`
	// Bookmark is a run that the editor has been stepping through.
	Bookmark *bookmark `json:"bookmark"`
}

func (l launchArguments) settings() ([]lang.Setting, error) {
	var settings []lang.Setting
	for _, name := range slices.Sorted(maps.Keys(l.Set)) {
		setting, err := lang.ParseSetting(name + "=" + string(l.Set[name]))
		if err != nil {
			return nil, wording.Refuse("In \"set\": %v.", err)
		}
		settings = append(settings, setting)
	}
	return settings, nil
}

// launch asks for the breakpoints only once it can say where they fall.
func (a *adapter) launch(arguments launchArguments) (reply, error) {
	if a.run != nil {
		return reply{}, wording.Refuse("A program has been launched already.")
	}
	return reply{then: func() {
		a.rebindBreakpoints()
		a.emit("initialized", nil)
		a.startIfReady()
	}}, a.load(arguments)
}

func (a *adapter) configurationDone() (reply, error) {
	if !a.configured {
		a.configured = true
		a.startIfReady()
	}
	return reply{}, nil
}

type restartArguments struct {
	Arguments *launchArguments `json:"arguments"`
}

func (a *adapter) restart(arguments restartArguments) (reply, error) {
	launch := a.launched
	if arguments.Arguments != nil {
		launch = *arguments.Arguments
	}
	if launch.Finding == nil {
		launch.Bookmark = nil
	}
	return reply{then: func() {
		a.rebindBreakpoints()
		a.emit("continued", protocol.ContinuedEventBody{ThreadId: threadID(0), AllThreadsContinued: true})
		a.startIfReady()
	}}, a.load(launch)
}

// load leaves all as it was if it fails.
func (a *adapter) load(arguments launchArguments) error {
	s, err := a.open(arguments)
	if err != nil {
		return err
	}
	r := newRun(s.program)
	if arguments.Bookmark != nil {
		if err := r.Restore(a.ctx, stepping.Bookmark(*arguments.Bookmark)); err != nil {
			return err
		}
	}
	a.launched, a.source, a.run = arguments, s, r
	a.motion, a.halted, a.handles = nil, nil, handles{}
	return nil
}

func (a *adapter) startIfReady() {
	switch {
	case a.run == nil || !a.configured:
	case a.launched.Finding != nil && a.launched.Bookmark != nil:
		a.move(func() *halt { return a.adoptFinding(*a.launched.Finding) })
	case a.launched.Finding != nil:
		a.move(a.seekFinding(*a.launched.Finding))
	case a.launched.Bookmark != nil:
		a.move(func() *halt { return a.run.standing(a.run.mover(), entryReason) })
	default:
		a.move(a.enter)
	}
}

// enter brings a new run to its first statement, and stops there or runs on.
func (a *adapter) enter() *halt {
	h := a.run.rewind()
	if !a.launched.NoDebug {
		if hit := a.breakpoints.hitAtStart(a.run); hit != nil && h.exception == "" {
			return hit
		} else if a.launched.StopOnEntry {
			return h
		}
	}
	if h.exception != "" {
		return h
	}
	a.motion = a.runOn(h.thread)
	return nil
}
