package main

import (
	"fmt"
	"os"
	"time"

	"zipperlang/cmd/zls/internal/report"
)

// patience is how long work may go on without a sign of life.
const patience = time.Second

// A statusLine is a passing remark on the terminal's last line, and is never
// written to a file or a pipe. It is redrawn with carriage returns alone, which
// every terminal understands.
type statusLine struct{ shown bool }

func (l *statusLine) show(text string) {
	if l.shown = isTerminal(os.Stderr); l.shown {
		// Some terminals start a new line at the last column.
		fmt.Fprint(os.Stderr, "\r", report.Fit(text, screenOf(os.Stderr).Width-1), "\r")
	}
}

func (l *statusLine) clear() {
	if l.shown {
		l.show("")
	}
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
