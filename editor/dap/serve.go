// Package dap lets an editor's debugger step through a program, over the Debug
// Adapter Protocol. What it offers is described in docs/debugging.md.
//
// One goroutine does everything. A request to run only sets up a motion, and the
// loop advances that in short slices between messages, so a pause is always
// heard and no request ever sees a half-taken step.
package dap

import (
	"bufio"
	"context"
	"errors"
	"io"
	"time"

	"zipperlang/editor/internal/frames"
)

// Serve debugs one program for one client, until that disconnects, in ends, or
// ctx ends. A malformed message is answered, and is no reason to return.
//
// A Read of in that is under way when Serve returns is left to finish by itself.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	a := &adapter{ctx: ctx, client: client{out: bufio.NewWriter(out), firstLine: 1, firstColumn: 1}}
	return a.loop(frames.Read(ctx, in))
}

type adapter struct {
	ctx context.Context
	client
	configured, disconnected bool

	launched launchArguments
	// source and run are nil until a program is launched.
	source *source
	run    *run
	// motion is nil while the program stands still.
	motion    motion
	restUntil time.Time
	// halted is the latest stop, or nil if there has been none since the launch or the program has ended.
	halted *halt

	breakpoints breakpoints
	handles     handles
}

func (a *adapter) loop(messages <-chan frames.Frame) error {
	for {
		if err := a.out.Flush(); err != nil || a.disconnected {
			return err
		}
		select {
		case <-a.ctx.Done():
			return context.Cause(a.ctx)
		case <-a.nextSlice():
		case f := <-messages:
			switch {
			case f.Last:
				return errors.Join(f.Err, a.out.Flush())
			case f.Err != nil:
				a.complain(f.Err)
			default:
				a.receive(f.Body)
			}
		}
		if a.motion != nil && !a.disconnected {
			a.advance()
		}
	}
}
