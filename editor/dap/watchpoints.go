package dap

import (
	"slices"
	"strings"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A dataBreakpoint watches a variable, a cell, an object or a whole array, by its name from outside: p[1].t.
type dataBreakpoint struct {
	id    int
	asked protocol.DataBreakpoint
	condition
}

const onWrite = "write"

func (a *adapter) dataBreakpointInfo(arguments protocol.DataBreakpointInfoArguments) (reply, error) {
	var watched item
	if arguments.VariablesReference == 0 {
		watched, _ = a.watch(arguments.Name, arguments.FrameId) // an error leaves nothing to watch
	} else {
		items, err := a.handles.list(arguments.VariablesReference)
		if err != nil {
			return reply{}, err
		}
		for i := range items.count {
			if candidate := items.at(i); candidate.name == arguments.Name {
				watched = candidate
			}
		}
	}
	if watched.id == "" {
		return reply{body: protocol.DataBreakpointInfoResponseBody{Description: prose.Code(arguments.Name) + " is not a variable."}}, nil
	}
	return reply{body: protocol.DataBreakpointInfoResponseBody{
		DataId: watched.id, Description: watched.id, AccessTypes: []protocol.DataBreakpointAccessType{onWrite}, CanPersist: true,
	}}, nil
}

func (a *adapter) setDataBreakpoints(arguments protocol.SetDataBreakpointsArguments) (reply, error) {
	b := &a.breakpoints
	b.data = nil
	for _, asked := range arguments.Breakpoints {
		b.data = append(b.data, &dataBreakpoint{id: b.newID(), asked: asked})
	}
	return reply{body: verdicts{a.bindData()}}, nil
}

func (a *adapter) bindData() []verdict {
	all := []verdict{}
	for _, point := range a.breakpoints.data {
		if err := a.bindDatum(point); err != nil {
			point.condition = condition{isBroken: true}
			all = append(all, refused(point.id, err))
		} else {
			all = append(all, verdict{Breakpoint: protocol.Breakpoint{Id: point.id, Verified: true}})
		}
	}
	return all
}

func (a *adapter) bindDatum(point *dataBreakpoint) error {
	if a.run == nil {
		return errNotLaunched
	}
	if access := point.asked.AccessType; access != "" && access != onWrite {
		return wording.Refuse("A data breakpoint stops at a change, not at a read.")
	}
	p := a.run.program
	for slot := range a.run.Now().State() {
		if !p.SlotSymbol(slot).Hidden && point.covers(p.SlotName(slot)) {
			point.condition = condition{text: point.asked.Condition}
			return point.check(a.run, a.run.outside())
		}
	}
	return wording.Refuse("The program has no variable %s.", prose.Code(point.asked.DataId))
}

func (point *dataBreakpoint) covers(name string) bool {
	cell, isPrefix := strings.CutPrefix(name, point.asked.DataId)
	return isPrefix && (cell == "" || cell[0] == '[' && !strings.Contains(cell, "."))
}

func (b *breakpoints) hitData(r *run, step zipper.Step) *halt {
	if len(b.data) == 0 {
		return nil
	}
	for _, v := range zipper.Changed(r.program, r.Now().State(), step.Changes) {
		i := slices.IndexFunc(b.data, func(point *dataBreakpoint) bool { return point.covers(v.Name) && point.holds(r, r.outside()) })
		if i >= 0 {
			return &halt{reason: dataBreakpointReason, thread: step.Thread, text: v.Name + " = " + v.Text, breakpoints: []int{b.data[i].id}}
		}
	}
	return nil
}

// A condition is read anew for each place where it is met, since the copies of a procedure have their own names.
type condition struct {
	text     string
	isBroken bool
	parsed   map[frame]*lang.Expr
}

func (c *condition) check(r *run, at frame) error {
	if strings.TrimSpace(c.text) == "" {
		return nil
	}
	_, err := r.parse(c.text, at)
	c.parsed = map[frame]*lang.Expr{}
	return err
}

func (c *condition) holds(r *run, at frame) bool {
	if c.isBroken || c.parsed == nil {
		return !c.isBroken
	}
	e, isKnown := c.parsed[at]
	if !isKnown {
		e, _ = r.parse(c.text, at) // what cannot be read in this copy does not hold there
		c.parsed[at] = e
	}
	return e != nil && r.evaluator(at).Eval(e, r.Now().State()) == lang.Bool(true)
}
