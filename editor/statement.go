package editor

import (
	"sort"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Statement is a statement as the automata know it. Its nodes are 2·Number and 2·Number+1.
type Statement struct {
	// Threads holds the threads that run it: several, for a family.
	Threads []string `json:"threads"`
	Number  int      `json:"number"`
	Span    Span     `json:"span"`
}

// StatementAt returns the innermost statement at offset, or nil. On a ";" that
// is the Seq, and inside an atomic statement it is the whole.
func (d *Document) StatementAt(offset int) *Statement {
	thread, l := d.locate(offset)
	if l == nil {
		return nil
	}
	statement := &Statement{Number: l.Number, Span: Span(l.Stmt.Span)}
	for _, t := range d.family(thread) {
		statement.Threads = append(statement.Threads, t.Name)
	}
	return statement
}

// family returns the threads that share a body, given the first of them.
func (d *Document) family(first int) []*lang.Thread {
	threads := d.program().Threads[first:]
	return threads[:sort.Search(len(threads), func(i int) bool { return threads[i].Body != threads[0].Body })]
}

// locate returns the location at offset and the first thread that has it. A
// cursor just after a statement, with nothing under it, is still on that statement.
func (d *Document) locate(offset int) (thread int, l *zipper.Loc) {
	for _, at := range []int{offset, offset - 1} {
		if d.inComment(at) {
			break
		}
		for thread, t := range d.bodies() {
			if !covers(t.Body, at) {
				continue
			}
			if l := d.descend(d.locations()[thread][0], at); l != nil {
				return thread, l
			}
		}
	}
	return 0, nil
}

// firstOnLine lets a cursor in a line's indentation stand for its statement.
func (d *Document) firstOnLine(offset int) (thread int, l *zipper.Loc) {
	for offset = max(offset, 0); offset < len(d.text) && (d.text[offset] == ' ' || d.text[offset] == '\t'); {
		offset++
	}
	return d.locate(offset)
}

func covers(s *lang.Stmt, offset int) bool {
	return !s.Implicit && s.Span.Start <= offset && offset < s.Span.End
}

// descend returns the innermost location at offset within l, or nil for the blanks of a sequence.
func (d *Document) descend(l *zipper.Loc, offset int) *zipper.Loc {
	for {
		first, second := l.Children()
		switch {
		case first != nil && covers(first.Stmt, offset):
			l = first
		case second != nil && covers(second.Stmt, offset):
			l = second
		case l.Stmt.Kind != lang.Seq:
			if offset >= headSpan(l.Stmt).End && isBlank(d.text[offset]) {
				return nil
			}
			return l
		case d.text[offset] == ';':
			return l
		case d.text[offset] != '(' && d.text[offset] != ')':
			return nil
		case offset < first.Stmt.Span.Start, d.text[offset] == ')' && offset < second.Stmt.Span.Start:
			return first
		default:
			return second
		}
	}
}

func isBlank(c byte) bool { return c <= ' ' }

// commentAt returns the last comment that starts at or before offset.
func (d *Document) commentAt(offset int) (comment Span, found bool) {
	comments := d.program().Comments
	i := sort.Search(len(comments), func(i int) bool { return comments[i].Start > offset })
	if i == 0 {
		return Span{}, false
	}
	return Span(comments[i-1]), true
}

func (d *Document) inComment(offset int) bool {
	comment, found := d.commentAt(offset)
	return found && offset < comment.End
}
