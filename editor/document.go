package editor

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
	"sync"

	"zipperlang/editor/internal/stepping"
	"zipperlang/internal/slips"
	"zipperlang/internal/written"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Span is the bytes of a text from Start up to, not including, End.
type Span struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

// touches counts the end in, since a cursor just after a word is still on it.
func (s Span) touches(offset int) bool { return s.Start <= offset && offset <= s.End }

// An Edit replaces the text in Span with Text.
type Edit struct {
	Span Span   `json:"span"`
	Text string `json:"text"`
}

// A Document is one version of a text. It is safe for concurrent use, and
// analyses the text only when first asked something, so a version that is
// replaced at once costs nothing.
type Document struct {
	text     string
	settings []lang.Setting

	parse func() (*lang.Program, []lang.Diagnostic)
	// locations holds each thread's locations in preorder.
	locations func() [][]*zipper.Loc
	// sequenceEnds holds, for each Seq, the last statement in it.
	sequenceEnds func() map[*lang.Stmt]*lang.Stmt
	// innermostCalls holds, for each location in a copy of a procedure, its call.
	innermostCalls func() map[*zipper.Loc]*lang.Stmt
	// localSlots holds the slots of each written local variable, in all threads and calls.
	localSlots func() map[*lang.Symbol][]int
	scopes     func() written.Scopes
	// slips may be asked only of a text without errors.
	slips    func() []slips.Slip
	lines    func() *lang.Lines
	revision func() string
	graphs   graphCache
	states   stateCache
}

// NewDocument returns the document for a text, with settings for its constants
// and initial values.
func NewDocument(text string, settings ...lang.Setting) *Document {
	d := &Document{text: text, settings: slices.Clone(settings)}
	d.parse = sync.OnceValues(func() (*lang.Program, []lang.Diagnostic) { return lang.Parse(text, d.settings...) })
	d.lines = sync.OnceValue(func() *lang.Lines { return lang.NewLines(text) })
	d.locations = sync.OnceValue(func() [][]*zipper.Loc { return locationsOf(d.program()) })
	d.sequenceEnds = sync.OnceValue(d.findSequenceEnds)
	d.innermostCalls = sync.OnceValue(d.findInnermostCalls)
	d.localSlots = sync.OnceValue(d.findLocalSlots)
	d.scopes = sync.OnceValue(func() written.Scopes { return written.ScopesOf(d.program()) })
	d.slips = sync.OnceValue(func() []slips.Slip { return slips.Find(d.program()) })
	d.revision = sync.OnceValue(func() string {
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(text)) // a hash never fails
		return strconv.FormatUint(hash.Sum64(), 36)
	})
	return d
}

func locationsOf(p *lang.Program) [][]*zipper.Loc {
	locations := make([][]*zipper.Loc, len(p.Threads))
	for i, t := range p.Threads {
		if i > 0 && t.Body == p.Threads[i-1].Body {
			locations[i] = locations[i-1]
		} else {
			locations[i] = zipper.AllLocations(t.Body)
		}
	}
	return locations
}

func (d *Document) findSequenceEnds() map[*lang.Stmt]*lang.Stmt {
	ends := map[*lang.Stmt]*lang.Stmt{}
	for thread := range d.bodies() {
		for _, l := range slices.Backward(d.locations()[thread]) {
			if s := l.Stmt; s.Kind == lang.Seq {
				ends[s] = cmp.Or(ends[s.Second], s.Second)
			}
		}
	}
	return ends
}

func (d *Document) findInnermostCalls() map[*zipper.Loc]*lang.Stmt {
	calls := map[*zipper.Loc]*lang.Stmt{}
	for thread := range d.bodies() {
		for _, l := range d.locations()[thread][1:] {
			if parent := l.Path.Parent; parent.Stmt.Kind == lang.Call {
				calls[l] = parent.Stmt
			} else if call := calls[parent]; call != nil {
				calls[l] = call
			}
		}
	}
	return calls
}

// Text returns the text.
func (d *Document) Text() string { return d.text }

// Revision returns a short name for the text, by which a [Command] tells that it was made for another.
func (d *Document) Revision() string { return d.revision() }

// Program returns the program, or nil if the text has errors.
func (d *Document) Program() *lang.Program {
	if p, errors := d.parse(); len(errors) == 0 {
		return p
	}
	return nil
}

// program returns the tree that the parser recovered, errors or not.
func (d *Document) program() *lang.Program {
	p, _ := d.parse()
	return p
}

// Threads returns the names of the program's automata: main, each thread, then final.
func (d *Document) Threads() []string {
	var names []string
	for _, t := range d.program().Threads {
		names = append(names, t.Name)
	}
	return names
}

func (d *Document) threadIndex(name string) (int, error) {
	return stepping.ThreadIndex(d.program(), name)
}

// meaning is equal for two texts without errors that differ only in comments,
// layout and spelling. Such programs have the same nodes and the same slots.
func (d *Document) meaning() string {
	var b strings.Builder
	p := d.program()
	for _, decl := range p.Decls {
		b.WriteString(declarationText(decl) + "\n")
	}
	for _, block := range written.Blocks(p) {
		b.WriteString(block.String() + "\n")
	}
	b.WriteString(string(p.Fairness) + "\n")
	for slot := range p.InitialState() {
		b.WriteString(p.SlotName(slot) + " ") // moving a declaration past a statement can reorder them
	}
	for _, setting := range d.settings {
		b.WriteString(setting.Name + "=" + setting.Value.String() + "\n")
	}
	return b.String()
}
