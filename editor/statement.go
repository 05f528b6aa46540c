package editor

import (
	"sort"
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Statement is a statement as the automata know it. Its nodes are 2·Number and 2·Number+1.
type Statement struct {
	// Threads holds the threads that run it: several, for a family.
	Threads []string `json:"threads"`
	Number  int      `json:"number"`
	Span    Span     `json:"span"`
	// Copies holds, for a statement in a procedure, its copies in the calls after the first.
	Copies []Statement `json:"copies,omitempty"`
}

// A placed location is one of a family's, given by its first thread.
type placed struct {
	thread int
	*zipper.Loc
}

// StatementAt returns the innermost statement at offset, or nil. On a ";" that
// is the Seq, and inside an atomic statement it is the whole.
func (d *Document) StatementAt(offset int) *Statement {
	const mostCopies = 1000
	var statements []Statement
	for _, place := range d.placesAt(offset) {
		statement := Statement{Number: place.Number, Span: Span(place.Stmt.Span)}
		for _, t := range d.family(place.thread) {
			statement.Threads = append(statement.Threads, t.Name)
		}
		if statements = append(statements, statement); len(statements) > mostCopies {
			break
		}
	}
	if statements == nil {
		return nil
	}
	if len(statements) > 1 {
		statements[0].Copies = statements[1:]
	}
	return &statements[0]
}

// family returns the threads that share a body, given the first of them.
func (d *Document) family(first int) []*lang.Thread {
	threads := d.program().Threads[first:]
	return threads[:sort.Search(len(threads), func(i int) bool { return threads[i].Body != threads[0].Body })]
}

// familyName returns "p" for p[0], and the name of any other thread.
func (d *Document) familyName(thread int) string {
	name, _, _ := strings.Cut(d.program().Threads[thread].Name, "[")
	return prose.Abridge(name, wording.LongestLabel)
}

// locate returns the first of the places at offset.
func (d *Document) locate(offset int) (thread int, l *zipper.Loc) {
	if places := d.placesAt(offset); len(places) > 0 {
		return places[0].thread, places[0].Loc
	}
	return 0, nil
}

// placesAt returns the location at offset or, in a procedure, its copy in each call.
func (d *Document) placesAt(offset int) []placed {
	switch place, procedure := d.writtenAt(offset); {
	case place.Loc == nil:
		return nil
	case procedure != nil:
		return d.copiesOf(place.Stmt)
	default:
		return []placed{place}
	}
}

// writtenAt returns the location at offset in a thread, or in the body of a procedure,
// which no thread has. A cursor just after a statement, with nothing under it, is still on that statement.
func (d *Document) writtenAt(offset int) (place placed, procedure *lang.Decl) {
	for _, at := range []int{offset, offset - 1} {
		if d.inComment(at) {
			break
		}
		if decl := d.declarationAt(at); decl != nil && decl.Kind == lang.ProcedureDecl && covers(decl.Body, at) {
			if l := d.descend(zipper.AllLocations(decl.Body)[0], at); l != nil {
				return placed{Loc: l}, decl
			}
			continue
		}
		for thread, t := range d.bodies() {
			if !covers(t.Body, at) {
				continue
			}
			if l := d.descend(d.locations()[thread][0], at); l != nil {
				return placed{thread, l}, nil
			}
		}
	}
	return placed{}, nil
}

// copiesOf returns each location that stands for the text of s. For a call inside atomic there is none.
func (d *Document) copiesOf(s *lang.Stmt) (copies []placed) {
	for thread := range d.bodies() {
		for _, l := range d.locations()[thread] {
			if l.Stmt.Span == s.Span && l.Stmt.Kind == s.Kind && l.Stmt.Implicit == s.Implicit {
				copies = append(copies, placed{thread, l})
			}
		}
	}
	return copies
}

// firstOnLine lets a cursor in a line's indentation stand for its statement.
func (d *Document) firstOnLine(offset int) (thread int, l *zipper.Loc) {
	for offset = max(offset, 0); offset < len(d.text) && (d.text[offset] == ' ' || d.text[offset] == '\t'); {
		offset++
	}
	return d.locate(offset)
}

func covers(s *lang.Stmt, offset int) bool {
	return s != nil && !s.Implicit && s.Span.Start <= offset && offset < s.Span.End
}

// descend returns the innermost location at offset within l, or nil for the blanks of a sequence.
func (d *Document) descend(l *zipper.Loc, offset int) *zipper.Loc {
	for {
		first, second := l.Children()
		for first != nil && first.Stmt.Kind == lang.Case && first.Stmt.Second != nil && first.Stmt.Second.Span.Start <= offset {
			_, first = first.Children()
		}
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
