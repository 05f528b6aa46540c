// Package report renders diagnostics, runs and checks for a person at a terminal.
package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"zipperlang/lang"
)

// A Screen describes where text goes.
type Screen struct {
	// Width is the number of columns that tables and source lines try to keep within.
	Width int
	// Terminal lets messages break between words. Elsewhere each is one line, for tools to read.
	Terminal bool
	Color    bool
}

// A Printer reports on one file.
type Printer struct {
	out     *bufio.Writer
	screen  Screen
	file    string
	program *lang.Program
	// lines is built on first use: a search that ran out of time may have no place to show.
	lines func() *lang.Lines
}

// NewPrinter returns a Printer for a program that was read from the named file.
func NewPrinter(w io.Writer, screen Screen, file string, program *lang.Program) *Printer {
	const narrowest = 40
	screen.Width = max(screen.Width, narrowest)
	lines := sync.OnceValue(func() *lang.Lines { return lang.NewLines(program.Text) })
	return &Printer{bufio.NewWriter(w), screen, Printable(file), program, lines}
}

// Diagnostics prints each diagnostic with its source line.
func (p *Printer) Diagnostics(diagnostics ...lang.Diagnostic) error {
	for _, d := range diagnostics {
		if d.Code == lang.SettingError || d.Code == lang.LimitError && d.Span == (lang.Span{}) {
			p.headline(p.file, Printable(d.Message))
		} else {
			p.point(d.Span, d.Message)
		}
	}
	return p.out.Flush()
}

// point prints a message about a span, the source line, and carets under the span.
func (p *Printer) point(span lang.Span, message string) {
	p.locate(span, Printable(message))
	p.excerpt(span, red)
}

// locate prints "file:line:column: message".
func (p *Printer) locate(span lang.Span, message string) {
	line, column := p.lines().Position(span.Start)
	p.headline(fmt.Sprintf("%s:%d:%d", p.file, line, column), message)
}

// headline prints "place: message".
func (p *Printer) headline(place, message string) {
	p.sentence(append([]string{p.styled(bold, place+":")}, strings.Split(message, " ")...))
}

func (p *Printer) sentence(words []string) {
	if p.screen.Terminal {
		p.hanging("", words, " ")
	} else {
		fmt.Fprintln(p.out, strings.Join(words, " "))
	}
}

// hanging prints items after a margin, and indents those that need a further line.
func (p *Printer) hanging(margin string, items []string, separator string) {
	lines := wrap(items, separator, p.screen.Width-width(margin))
	if len(lines) > 1 {
		lines = wrap(items, separator, p.screen.Width-width(margin+gap))
	}
	fmt.Fprintln(p.out, margin+strings.Join(lines, "\n"+margin+gap))
}

// excerpt prints the line on which span starts, and under it carets and labels.
func (p *Printer) excerpt(span lang.Span, caretStyle style, labels ...string) {
	line := p.lines().Line(span.Start)
	number := padLeft(strconv.Itoa(line), max(5, len(strconv.Itoa(p.lines().Count()))))
	before, marked, after := p.splitLine(p.lines().Span(line), span, p.screen.Width-len(number+" | "))
	fmt.Fprintln(p.out, strings.TrimRight(p.styled(faint, number+" |")+" "+before+marked+after, " "))
	margin := p.styled(faint, spaces(len(number))+" |") + " "
	fmt.Fprintln(p.out, margin+spaces(width(before))+p.styled(caretStyle, strings.Repeat("^", max(1, width(marked)))))
	margin += spaces(min(width(before), p.screen.Width/4))
	for _, label := range labels {
		p.hanging(margin, strings.Fields(label), " ")
	}
}

// paragraph prints an indented remark, wrapped to the screen.
func (p *Printer) paragraph(text string) {
	for _, line := range wrap(strings.Fields(text), " ", p.screen.Width-len(gap)) {
		fmt.Fprintln(p.out, gap+line)
	}
}

// splitLine returns the printable text of a line before, in and after a span.
// Of a line that is wider than room it keeps the part around the span's start.
func (p *Printer) splitLine(line, span lang.Span, room int) (before, marked, after string) {
	text := p.program.Text
	start := min(max(span.Start, line.Start), line.End)
	end := min(max(span.End, start), line.End)
	// A line may be megabytes long, so cut it roughly before measuring anything.
	reach := 4 * utf8.UTFMax * room
	from, to := max(line.Start, start-reach), min(line.End, start+reach)
	end = min(end, to)
	before, marked, after = Printable(text[from:start]), Printable(text[start:end]), Printable(text[end:to])

	if keep := max(room/3, room-width(marked+after)); width(before) > keep || from > line.Start {
		before = widths.TruncateLeft(before, width(before)-keep+1, "…")
	}
	room -= width(before)
	if width(marked) >= room && width(marked+after) > room {
		return before, clip(marked+after, room), ""
	}
	return before, marked, clip(after, room-width(marked))
}

// headSpan is the part of a statement that a step of it concerns: of an if or
// a loop, no more than the keyword and the condition or range.
func headSpan(s *lang.Stmt) lang.Span {
	if s.Kind == lang.Cond || s.Kind == lang.While || s.Kind == lang.For {
		return lang.Span{Start: s.Span.Start, End: s.Expr.Span.End}
	}
	return s.Span
}
