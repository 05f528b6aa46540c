package dap

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/wording"
)

type request struct {
	protocol.Request
	Arguments json.RawMessage `json:"arguments"`
}

// A reply is the body of a response, and what must follow that response.
type reply struct {
	body any
	then func()
}

func (a *adapter) receive(message []byte) {
	var r request
	err := json.Unmarshal(message, &r)
	if err == nil && r.Type != "request" {
		err = fmt.Errorf("its type is %q, and only requests are expected", r.Type)
	}
	if err != nil && r.Command == "" {
		a.complain(err)
		return
	}
	var answer reply
	if err == nil {
		err = a.guard(func() (err error) {
			answer, err = a.dispatch(r)
			return err
		})
	}
	a.respond(r.Request, answer.body, err)
	if err == nil && answer.then != nil {
		answer.then()
	}
}

// guard turns a fault of ours into an error, and puts its stack on the console.
func (a *adapter) guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("zls dap has a fault: %v", fault)
			a.say(faultOutput, fmt.Sprintf("%v\n%s", err, debug.Stack()))
		}
	}()
	return work()
}

var (
	errNotLaunched = wording.Refuse("No program has been launched.")
	errNotStopped  = wording.Refuse("The program is not paused.")
)

func (a *adapter) dispatch(r request) (reply, error) {
	switch r.Command {
	case "initialize":
		return handle(r, a.initialize)
	case "launch":
		return handle(r, a.launch)
	case "attach":
		return reply{}, wording.Refuse("There is nothing to attach to: use a configuration whose request is \"launch\".")
	case "setBreakpoints":
		return handle(r, a.setBreakpoints)
	case "setDataBreakpoints":
		return handle(r, a.setDataBreakpoints)
	case "setExceptionBreakpoints":
		return reply{}, nil // every fault stops the run
	case "configurationDone":
		return a.configurationDone()
	case "threads":
		return a.threads()
	case "terminate":
		return reply{then: func() { a.end(0) }}, nil
	case "disconnect":
		a.disconnected = true
		return reply{}, nil
	}
	if handler := a.aboutProgram(r); handler == nil {
		return reply{}, wording.Refuse("zls dap has no request called %q.", r.Command)
	} else if a.run != nil {
		return handler()
	}
	return reply{}, errNotLaunched
}

// aboutProgram returns the handler of a request that needs a launched program, or nil.
func (a *adapter) aboutProgram(r request) func() (reply, error) {
	return map[string]func() (reply, error){
		"restart":            bind(r, a.restart),
		"pause":              bind(r, a.pause),
		"continue":           a.ifStopped(bind(r, a.proceed)),
		"next":               a.ifStopped(bind(r, a.stepper(stepOver))),
		"stepIn":             a.ifStopped(bind(r, a.stepper(stepIn))),
		"stepOut":            a.ifStopped(bind(r, a.stepper(stepOut))),
		"stepBack":           a.ifStopped(bind(r, a.stepBack)),
		"reverseContinue":    a.ifStopped(bind(r, a.reverse)),
		"zipper/restore":     a.ifStopped(bind(r, a.restore)),
		"exceptionInfo":      a.ifStopped(bind(r, a.exceptionInfo)),
		"stepInTargets":      bind(r, a.stepInTargets),
		"stackTrace":         bind(r, a.stackTrace),
		"scopes":             bind(r, a.scopes),
		"variables":          bind(r, a.variables),
		"evaluate":           bind(r, a.evaluate),
		"dataBreakpointInfo": bind(r, a.dataBreakpointInfo),
		"disassemble":        bind(r, a.disassemble),
		"source":             bind(r, a.sourceText),
	}[r.Command]
}

func (a *adapter) ifStopped(handler func() (reply, error)) func() (reply, error) {
	return func() (reply, error) {
		if a.motion != nil || a.halted == nil {
			return reply{}, errNotStopped
		}
		return handler()
	}
}

func bind[Arguments any](r request, handler func(Arguments) (reply, error)) func() (reply, error) {
	return func() (reply, error) { return handle(r, handler) }
}

func handle[Arguments any](r request, handler func(Arguments) (reply, error)) (reply, error) {
	var arguments Arguments
	if len(r.Arguments) == 0 {
		return handler(arguments)
	}
	err := json.Unmarshal(r.Arguments, &arguments)
	if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && misfit.Field != "" {
		return reply{}, wording.Refuse("In the arguments of %s, %q cannot be this %s.", r.Command, misfit.Field, misfit.Value)
	} else if err != nil {
		return reply{}, wording.Refuse("The arguments of %s must be an object.", r.Command)
	}
	return handler(arguments)
}
