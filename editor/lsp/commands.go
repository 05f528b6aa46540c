package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"go.lsp.dev/protocol"

	"zipperlang/automaton/check"
	"zipperlang/editor"
	"zipperlang/lang"
)

func commandNames() []string {
	return convert([]editor.CommandName{
		editor.StepCommand, editor.NextCommand, editor.BackCommand, editor.ContinueCommand, editor.ResetCommand,
		editor.ReplayCommand, editor.RunToCommand, editor.GoToCommand, editor.ChooseCommand, editor.ShowCommand, editor.CheckCommand,
		editor.PreviousCommand, editor.ThreadCommand, editor.PassTimeCommand, editor.GoToVisibleCommand, editor.GoToStateCommand,
		editor.ReplayOutcomeCommand, editor.RestoreCommand,
	}, func(name editor.CommandName) string { return string(name) })
}

// options is a command's second argument.
type options struct {
	Revision  string           `json:"revision,omitempty"`
	Thread    string           `json:"thread,omitempty"`
	Value     json.RawMessage  `json:"value,omitempty"`
	Line      *int64           `json:"line,omitempty"`
	Character *int64           `json:"character,omitempty"`
	Kind      check.Kind       `json:"kind,omitempty"`
	Steps     int64            `json:"steps,omitempty"`
	First     int32            `json:"first,omitempty"`
	Last      int32            `json:"last,omitempty"`
	Units     int64            `json:"units,omitempty"`
	Index     int              `json:"index,omitempty"`
	ID        int              `json:"id,omitempty"`
	Bookmark  *editor.Bookmark `json:"bookmark,omitempty"`
}

// encodeCommand is the inverse of decodeCommand.
func (v snapshot) encodeCommand(title string, c editor.Command) protocol.Command {
	o := options{Revision: c.Revision, Thread: c.Thread, Kind: c.Kind, Steps: c.Steps, First: c.First, Last: c.Last, Units: c.Units, Index: c.Index}
	if c.Value.IsAssigned() {
		o.Value = json.RawMessage(c.Value.String())
	}
	if c.Offset != nil {
		p := v.text.position(*c.Offset)
		o.Line, o.Character = new(int64(p.Line)), new(int64(p.Character))
	}
	return protocol.Command{Title: title, Command: string(c.Name), Arguments: []protocol.LSPAny{must(json.Marshal(v.uri)), must(json.Marshal(o))}}
}

func (v snapshot) decodeCommand(name string, argument []byte) (editor.Command, error) {
	var o options
	if string(argument) != "[]" { // Lua's empty table
		if err := decode(argument, &o); err != nil {
			return editor.Command{}, err
		}
	}
	c := editor.Command{
		Name: editor.CommandName(name), Revision: o.Revision, Pick: editor.Pick{Thread: o.Thread},
		Kind: o.Kind, Steps: o.Steps, First: o.First, Last: o.Last, Units: o.Units, Index: o.Index, Bookmark: o.Bookmark,
	}
	if c.Name == editor.GoToStateCommand {
		c.Index = o.ID
	}
	if o.Line != nil {
		p := position{Line: *o.Line}
		if o.Character != nil {
			p.Character = *o.Character
		}
		c.Offset = new(v.text.offset(p))
	}
	if o.Value != nil && string(o.Value) != "null" {
		setting, err := lang.ParseSetting("value=" + string(o.Value))
		if _, isName := setting.Value.Enum(); err != nil || isName {
			return c, invalidParams("value must be a Boolean or a 32-bit integer")
		}
		c.Value = setting.Value
	}
	return c, nil
}

// A command is a request to execute one, for the text as it was when it came.
type command struct {
	*request
	editor.Command
	doc *editor.Document
}

func (s *server) executeCommand(r *request) error {
	var p struct {
		Command   string             `json:"command"`
		Arguments [2]json.RawMessage `json:"arguments"`
	}
	var name string
	if err := decode(r.Params(), &p); err != nil {
		return err
	} else if !slices.Contains(commandNames(), p.Command) {
		return invalidParams("there is no command %q", p.Command)
	} else if json.Unmarshal(p.Arguments[0], &name) != nil || name == "" {
		return invalidParams("the first argument of %s must be a document's URI", p.Command)
	}
	d := s.documents[name]
	if d == nil {
		return invalidParams("the document %s is not open", name)
	}
	c, err := d.decodeCommand(p.Command, p.Arguments[1])
	if err != nil {
		return err
	}
	if c.Name == editor.ResetCommand && d.travelling != nil {
		d.travelling.cancel(context.Canceled)
	}
	d.commands = append(d.commands, &command{r, c, d.doc})
	s.runCommands(d)
	return nil
}

// runCommands carries out a document's commands in order, as far as it can without waiting.
func (s *server) runCommands(d *document) {
	d.commands = slices.DeleteFunc(d.commands, func(c *command) bool {
		if c.ctx.Err() == nil {
			return false
		}
		s.respond(c.request, nil, context.Cause(c.ctx))
		return true
	})
	for len(d.commands) > 0 && d.travelling == nil {
		s.publish()
		c := d.commands[0]
		if c.doc != d.doc {
			c.Revision = c.doc.Revision() // its position is in that text
		} else if (c.Name == editor.ReplayCommand || c.Name == editor.ReplayOutcomeCommand) && d.search != nil && !d.search.reported {
			return
		}
		d.commands = slices.Delete(d.commands, 0, 1)
		s.runCommand(d, c)
	}
}

func (s *server) runCommand(d *document, c *command) {
	var result *editor.Result
	buffer, limits := d.buffer, d.budget.limits()
	execute := func() { result = buffer.Execute(c.ctx, c.Command, limits) }
	if c.Name != editor.RunToCommand {
		err := catch(execute)
		s.finishCommand(d, c, result, err)
		return
	}
	d.travelling = c
	go func() {
		err := catch(execute)
		s.post(func() {
			d.travelling = nil
			s.finishCommand(d, c, result, err)
			s.runCommands(d)
		})
	}()
}

// finishCommand publishes before it answers, so a client that has the answer has seen the effects.
func (s *server) finishCommand(d *document, c *command, result *editor.Result, err error) {
	d.owed |= moved
	s.publish()
	if cause := context.Cause(c.ctx); err == nil && errors.Is(cause, protocol.ErrRequestCancelled) {
		err = cause
	} else if err == nil && !s.isOpen(d) {
		err = protocol.ErrContentModified
	}
	if err != nil {
		s.respond(c.request, nil, err)
		return
	}
	if result.SearchLonger {
		s.startSearch(d, 0)
	}
	if result.Message != "" {
		s.show(protocol.MessageTypeInfo, result.Message)
	}
	s.respond(c.request, d.encodeData(result), nil)
}
