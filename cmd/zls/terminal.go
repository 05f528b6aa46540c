package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"golang.org/x/term"

	"zipperlang/cmd/zls/internal/report"
)

// An output remembers its first error, so that it is reported once, at the end.
// Commands may therefore drop the errors of their writers.
type output struct {
	file *os.File
	err  error
}

func (o *output) Write(data []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.file.Write(data)
	}
	return n, o.err
}

// failure returns the error of a write, unless that was only the reader leaving.
func (o *output) failure() error {
	const windowsBrokenPipe, windowsPipeClosing = syscall.Errno(109), syscall.Errno(232)
	readerLeft := errors.Is(o.err, syscall.EPIPE)
	if runtime.GOOS == "windows" {
		readerLeft = errors.Is(o.err, windowsBrokenPipe) || errors.Is(o.err, windowsPipeClosing)
	}
	if readerLeft {
		return nil
	}
	return o.err
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// screenOf gives files and pipes a fixed width, so that they get the same bytes everywhere.
func screenOf(file *os.File) report.Screen {
	const fixedWidth = 120
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width == 0 {
		return report.Screen{Width: fixedWidth}
	}
	kind := os.Getenv("TERM")
	return report.Screen{Width: width, Terminal: true, Color: kind != "" && kind != "dumb" && os.Getenv("NO_COLOR") == ""}
}

// interruptibly calls work with a context that Ctrl-C cancels, and reports
// whether it did. A second Ctrl-C, like one at any other time, ends the process.
func interruptibly(work func(context.Context)) (interrupted bool) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	// Listening starts threads, which costs a small check as much as its search.
	listener := time.AfterFunc(10*time.Millisecond, func() {
		signalled, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		<-signalled.Done()
		stop()
		cancel()
	})
	defer listener.Stop()
	work(ctx)
	return ctx.Err() != nil
}
