package editor

import (
	"sync"

	"zipperlang/automaton/check"
	"zipperlang/internal/prose"
)

// A Buffer follows one text through its edits, with the report and the session
// that belong to it. Its methods are safe for concurrent use.
type Buffer struct {
	mutex   sync.Mutex
	doc     *Document
	report  *Report  // nil until a search of doc has something to say
	session *Session // nil unless stepping
	// narrowed is the part of a large range that the lenses offer.
	narrowed *valueRange
	// extensions counts how often the user has asked for a longer search of doc than budget allows.
	extensions int
	budget     check.Limits
}

// NewBuffer returns a buffer that holds doc, with no report and no session.
func NewBuffer(doc *Document) *Buffer { return &Buffer{doc: doc} }

// Document returns the current version.
func (b *Buffer) Document() *Document {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.doc
}

// Update makes doc the current version, and drops the report. The session ends
// too, unless only comments, layout or spelling have changed.
func (b *Buffer) Update(doc *Document) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.session != nil && doc.Program() != nil && doc.meaning() == b.doc.meaning() {
		b.session.doc = doc
	} else {
		b.session, b.narrowed = nil, nil
	}
	b.doc, b.report, b.extensions = doc, nil, 0
}

// SetReport adopts a report, unless it is about an earlier version, and says whether it did.
func (b *Buffer) SetReport(r *Report) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if r.doc != b.doc {
		return false
	}
	b.report = r
	return true
}

// Session returns the session, which it starts if there is none. It is for a
// host that does all its work on one goroutine; others use [Buffer.Execute].
func (b *Buffer) Session() (*Session, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	err := b.start()
	return b.session, err
}

// Look calls look with the session or, unless stepping, with one at the start
// that is not kept. Look must not move it, keep it, or call the buffer. Its
// error is returned, or else one for a text with errors.
func (b *Buffer) Look(look func(s *Session, isStepping bool) error) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	s := b.sessionOrStart()
	if s == nil {
		return errNotAProgram
	}
	return look(s, b.session != nil)
}

func (b *Buffer) start() (err error) {
	if b.session == nil {
		b.session, err = b.doc.NewSession()
	}
	return err
}

// Diagnostics returns the document's diagnostics, then up to a thousand of the report's findings.
func (b *Buffer) Diagnostics() []Diagnostic {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	diagnostics := b.doc.Diagnostics()
	for _, f := range b.shownFindings() {
		diagnostics = append(diagnostics, f.Diagnostic)
	}
	return diagnostics
}

// mostMarks bounds the findings and the lenses of a kind, which an editor fetches again after every key.
const mostMarks = 1000

// shownFindings keeps the errors, if it cannot keep all.
func (b *Buffer) shownFindings() []Finding {
	if b.report == nil {
		return nil
	}
	if len(b.report.Findings) <= mostMarks {
		return b.report.Findings
	}
	var shown []Finding
	for _, severity := range []Severity{Error, Warning} {
		for _, f := range b.report.Findings {
			if f.Severity == severity && len(shown) < mostMarks {
				shown = append(shown, f)
			}
		}
	}
	return shown
}

// Verdicts of a [Status] that no search gives.
const (
	Invalid  check.Verdict = "invalid"  // the text has errors
	Checking check.Verdict = "checking" // no report has come yet
)

// A Status is what a status bar shows of a buffer.
type Status struct {
	Verdict check.Verdict `json:"verdict"`
	Summary string        `json:"summary"`
	// Position is nil unless stepping.
	Position *Position `json:"position"`
	// Report is nil until a search of this version has something to say.
	Report *Report `json:"-"`
}

// Status returns the verdict and the position.
func (b *Buffer) Status() Status {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	status := Status{Report: b.report}
	status.Verdict, status.Summary = b.verdict()
	if b.session != nil {
		status.Position = b.session.Position()
	}
	return status
}

func (b *Buffer) verdict() (verdict check.Verdict, summary string) {
	switch _, errors := b.doc.parse(); {
	case len(errors) > 0:
		return Invalid, "not checked, " + prose.Count(len(errors), "error") + " in the text"
	case b.report == nil:
		return Checking, "checking…"
	case b.report.interim && b.report.Verdict == check.Unknown:
		return Checking, b.report.Summary
	default:
		return b.report.Verdict, b.report.Summary
	}
}
