package editor

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/internal/written"
	"zipperlang/lang"
)

// A Symbol is an entry of the outline.
type Symbol struct {
	Name string `json:"name"`
	// Kind is "constant", "array", "variable", "thread", "procedure", "enum", "label",
	// "object" (a semaphore, lock, condition, channel or clock) or "claim" (an invariant or property).
	Kind   string `json:"kind"`
	Detail string `json:"detail"`
	// Span is the whole declaration, and Definition.Span the name in it.
	Span       Span      `json:"span"`
	Definition Reference `json:"definition"`
	// Children holds what belongs to a thread or procedure: its index or parameters, locals and labels.
	Children []Symbol `json:"children,omitempty"`
}

// Symbols returns the outline, in source order.
func (d *Document) Symbols() []Symbol {
	p := d.program()
	outline := []Symbol{}
	for _, decl := range p.Decls {
		if isClaim(decl) && decl.Value != nil {
			keyword, formula, _ := strings.Cut(declarationText(decl), " ")
			name := Span{decl.Span.Start, decl.Span.Start + len(keyword)}
			outline = append(outline, Symbol{
				Name: prose.Abridge(formula, wording.LongestLabel), Kind: "claim", Detail: keyword, Span: Span(decl.Span), Definition: Reference{name, true, true},
			})
		}
	}
	declarations, children := d.declarations(), map[*lang.Decl][]Symbol{}
	// Backwards, so that a declaration's children come before it.
	for _, s := range slices.SortedStableFunc(written.Symbols(p), func(a, b *lang.Symbol) int { return cmp.Compare(b.Definition.Start, a.Definition.Start) }) {
		name, kind := Span(s.Definition), kindOfSymbol(s)
		entry := Symbol{Name: s.Name, Kind: kind.entry, Detail: kind.words, Span: name, Definition: Reference{name, true, true}}
		if decl := declarations[s]; decl != nil && len(decl.Names) == 1 {
			entry.Span, entry.Detail = Span(decl.Span), prose.Abridge(declarationText(decl), wording.LongestLabel)
			entry.Children = children[decl]
			slices.Reverse(entry.Children)
		}
		isInner := s.Kind == lang.Local || s.Kind == lang.ThreadIndex || s.Kind == lang.LabelName || s.ByReference
		if parent := d.declarationAt(name.Start); isInner && parent != nil && len(parent.Names) > 0 {
			children[parent] = append(children[parent], entry)
		} else if s.Kind != lang.Bound {
			outline = append(outline, entry)
		}
	}
	slices.SortStableFunc(outline, func(a, b Symbol) int { return cmp.Compare(a.Definition.Span.Start, b.Definition.Span.Start) })
	return outline
}

// declarations returns the one that introduces each declared name.
func (d *Document) declarations() map[*lang.Symbol]*lang.Decl {
	declarations := map[*lang.Symbol]*lang.Decl{}
	for _, decl := range d.program().Decls {
		for _, name := range decl.Names {
			if decl.Kind != lang.ExclusiveDecl && name.Symbol != nil && name.Span == name.Symbol.Definition {
				declarations[name.Symbol] = decl
			}
		}
	}
	return declarations
}

// declarationAt returns the declaration that offset is in or just after, or nil.
func (d *Document) declarationAt(offset int) *lang.Decl {
	decls := d.program().Decls
	i := sort.Search(len(decls), func(i int) bool { return decls[i].Span.Start > offset })
	if i == 0 || offset > decls[i-1].Span.End {
		return nil
	}
	return decls[i-1]
}
