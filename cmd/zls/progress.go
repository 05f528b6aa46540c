package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"zipperlang/cmd/zls/internal/report"
)

// patience is how long work may go on without a sign of life.
const patience = time.Second

// A statusLine is a passing remark on the terminal's last line, and is never
// written to a file or a pipe. It is redrawn with carriage returns alone, which
// every terminal understands.
type statusLine struct {
	mutex          sync.Mutex
	shown, cleared bool
}

func (l *statusLine) show(text string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.shown = !l.cleared && isTerminal(os.Stderr); l.shown {
		overwriteLine(text)
	}
}

// clear is final, since a search that was given up on may still report.
func (l *statusLine) clear() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.cleared = true; l.shown {
		overwriteLine("")
	}
}

func overwriteLine(text string) {
	// Some terminals start a new line at the last column.
	fmt.Fprint(os.Stderr, "\r", report.Fit(text, screenOf(os.Stderr).Width-1), "\r")
}

// noticeOfLongWork shows text once patience has run out, until done is called.
func noticeOfLongWork(text string) (done func()) {
	var line statusLine
	shown := make(chan struct{})
	timer := time.AfterFunc(patience, func() {
		line.show(text)
		close(shown)
	})
	return func() {
		if !timer.Stop() {
			<-shown
			line.clear()
		}
	}
}
