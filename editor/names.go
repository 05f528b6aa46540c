package editor

import (
	"cmp"
	"iter"
	"slices"

	"zipperlang/lang"
)

// An occurrence is a name in the text.
type occurrence struct {
	span   Span
	symbol *lang.Symbol
	// writes marks the target of an assignment, and the name that a declaration introduces.
	writes bool
	// reads marks a name whose value is used. The names of "exclusive" do neither.
	reads bool
}

// bodies yields the first thread of each declaration, with main and final, by its index.
func (d *Document) bodies() iter.Seq2[int, *lang.Thread] {
	return func(yield func(int, *lang.Thread) bool) {
		threads := d.program().Threads
		for i, t := range threads {
			if (i == 0 || t.Body != threads[i-1].Body) && !yield(i, t) {
				return
			}
		}
	}
}

// blocks returns the set-up, the body of each thread declaration (also of a
// family whose range is empty), and the final part.
func (d *Document) blocks() (blocks []*lang.Stmt) {
	p := d.program()
	blocks = append(blocks, p.Threads[0].Body)
	for _, decl := range p.Decls {
		if decl.Kind == lang.ThreadDecl {
			blocks = append(blocks, decl.Body)
		}
	}
	if last := p.Threads[len(p.Threads)-1]; last.Phase == lang.Final {
		blocks = append(blocks, last.Body)
	}
	return blocks
}

// statements yields every statement once, those inside atomic included.
func (d *Document) statements() iter.Seq[*lang.Stmt] {
	return func(yield func(*lang.Stmt) bool) {
		for _, block := range d.blocks() {
			for s := range block.All() {
				if !yield(s) {
					return
				}
			}
		}
	}
}

// occurrences yields the names of the declarations, then those of the statements.
func (d *Document) occurrences() iter.Seq[occurrence] {
	return func(yield func(occurrence) bool) {
		w := nameWalker{yield: yield}
		for _, decl := range d.program().Decls {
			for _, name := range decl.Names {
				w.name(name, occurrence{writes: decl.Kind != lang.ExclusiveDecl})
			}
			w.name(decl.Index, occurrence{writes: true})
			w.read(decl.Size, decl.Value, decl.From, decl.To)
		}
		for s := range d.statements() {
			if w.stopped {
				return
			}
			if s.Target != nil && s.Target.Op == lang.Index {
				w.name(s.Target.X, occurrence{writes: true})
				w.read(s.Target.Y)
			} else {
				w.name(s.Target, occurrence{writes: true})
			}
			w.read(s.Expr)
		}
	}
}

type nameWalker struct {
	yield   func(occurrence) bool
	stopped bool
}

func (w *nameWalker) name(e *lang.Expr, o occurrence) {
	if e != nil && e.Op == lang.Name && e.Symbol != nil && !w.stopped {
		o.span, o.symbol = Span(e.Span), e.Symbol
		w.stopped = !w.yield(o)
	}
}

func (w *nameWalker) read(roots ...*lang.Expr) {
	for _, root := range roots {
		for e := range root.All() {
			w.name(e, occurrence{reads: true})
		}
	}
}

func (d *Document) occurrenceAt(offset int) (occurrence, bool) {
	for o := range d.occurrences() {
		if o.span.touches(offset) {
			return o, true
		}
	}
	return occurrence{}, false
}

// NameAt returns the name that offset is in or just after.
func (d *Document) NameAt(offset int) (Span, bool) {
	o, found := d.occurrenceAt(offset)
	return o.span, found
}

// Definition returns where the name at offset is declared or first assigned.
func (d *Document) Definition(offset int) (Span, bool) {
	o, found := d.occurrenceAt(offset)
	if !found {
		return Span{}, false
	}
	return Span(o.symbol.Definition), true
}

// A Reference is one occurrence of a name.
type Reference struct {
	Span Span `json:"span"`
	// Writes marks the target of an assignment, and the name in a declaration.
	Writes bool `json:"writes,omitempty"`
	// Defines marks the occurrence that [Document.Definition] gives.
	Defines bool `json:"defines,omitempty"`
}

// References returns, in source order, every occurrence of what the name at offset stands for.
func (d *Document) References(offset int) []Reference {
	target, found := d.occurrenceAt(offset)
	if !found {
		return nil
	}
	var references []Reference
	for o := range d.occurrences() {
		if o.symbol == target.symbol {
			references = append(references, Reference{o.span, o.writes, o.span == Span(o.symbol.Definition)})
		}
	}
	slices.SortFunc(references, func(a, b Reference) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return references
}

// inScope yields the symbols that an expression at offset can name.
func (d *Document) inScope(offset int) iter.Seq[*lang.Symbol] {
	return func(yield func(*lang.Symbol) bool) {
		for _, s := range d.program().Symbols {
			visible := s.Kind != lang.ThreadName && (s.Owner == nil || Span(s.Owner.Span).touches(offset))
			if s.Kind == lang.Constant && offset < s.Definition.Start {
				visible = false
			}
			if visible && !yield(s) {
				return
			}
		}
	}
}
