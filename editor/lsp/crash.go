package lsp

import (
	"errors"
	"fmt"
	"runtime/debug"

	"go.lsp.dev/protocol"
)

// A crash is a panic that was caught.
type crash struct {
	value any
	stack []byte
}

func (c *crash) Error() string { return fmt.Sprintf("internal error in zls: %v", c.value) }

// catch turns a panic into a *crash.
func catch(work func()) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &crash{value, debug.Stack()}
		}
	}()
	work()
	return nil
}

// try is catch for work that can also fail.
func try(work func() error) error {
	var err error
	if crashed := catch(func() { err = work() }); crashed != nil {
		return crashed
	}
	return err
}

// guard does work for which no request waits.
func (s *server) guard(work func()) { s.complain(catch(work)) }

// complain tells the user of an error that no response can carry.
func (s *server) complain(err error) {
	if err != nil {
		s.logCrash(err)
		s.show(protocol.MessageTypeError, err.Error())
	}
}

func (s *server) logCrash(err error) {
	if c, crashed := errors.AsType[*crash](err); crashed {
		s.log(protocol.MessageTypeError, c.Error()+"\n"+string(c.stack))
	}
}
