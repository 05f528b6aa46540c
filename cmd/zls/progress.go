package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"zipperlang/automaton/check"
	"zipperlang/internal/report"
)

// A progressLine is the last line of the terminal during a long search. It is
// redrawn with carriage returns alone, which every terminal understands.
type progressLine struct {
	file        string
	memoryLimit int64
	shown       bool
}

func (l *progressLine) show(progress check.Progress) {
	if progress.Elapsed >= time.Second {
		l.shown = true
		fmt.Fprint(os.Stderr, "\r", report.Progress(l.file, progress, l.memoryLimit, progressWidth()), "\r")
	}
}

func (l *progressLine) clear() {
	if l.shown {
		fmt.Fprint(os.Stderr, "\r", strings.Repeat(" ", progressWidth()), "\r")
	}
}

// progressWidth spares the last column, where some terminals start a new line.
func progressWidth() int { return screenOf(os.Stderr).Width - 1 }
