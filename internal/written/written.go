// Package written reads a program as its author wrote it: each statement and
// name once, however many threads and calls run a copy of it. The tree may be
// one that the parser recovered from errors.
package written

import (
	"iter"

	"zipperlang/lang"
)

// Blocks returns the set-up, the body of each thread and procedure (also of one
// that never runs), and the final part.
func Blocks(p *lang.Program) []*lang.Stmt {
	blocks := []*lang.Stmt{p.Threads[0].Body}
	for _, decl := range p.Decls {
		if decl.Body != nil {
			blocks = append(blocks, decl.Body)
		}
	}
	if last := p.Threads[len(p.Threads)-1]; last.Phase == lang.Final {
		blocks = append(blocks, last.Body)
	}
	return blocks
}

// Statements yields every statement in preorder, those inside atomic included.
func Statements(p *lang.Program) iter.Seq[*lang.Stmt] {
	return func(yield func(*lang.Stmt) bool) {
		for _, block := range Blocks(p) {
			if !walk(block, yield) {
				return
			}
		}
	}
}

// Within yields root and the statements written in it, in preorder.
func Within(root *lang.Stmt) iter.Seq[*lang.Stmt] {
	return func(yield func(*lang.Stmt) bool) { walk(root, yield) }
}

func walk(s *lang.Stmt, yield func(*lang.Stmt) bool) bool {
	for ; s != nil && s.Kind != lang.Next && s.Kind != lang.Resume; s = s.Second {
		if !yield(s) {
			return false
		}
		if s.Kind == lang.Call {
			break
		}
		if !walk(s.First, yield) {
			return false
		}
	}
	return true
}

// Symbols yields the symbols that the text names.
func Symbols(p *lang.Program) iter.Seq[*lang.Symbol] {
	return func(yield func(*lang.Symbol) bool) {
		for _, s := range p.Symbols {
			if s.Origin == nil && !s.Hidden && !yield(s) {
				return
			}
		}
	}
}

// Scopes holds the text in which a name can be used, unless that is the whole program.
type Scopes map[*lang.Symbol]lang.Span

// ScopesOf finds the scopes of p.
func ScopesOf(p *lang.Program) Scopes {
	scopes := Scopes{}
	for o := range Names(p) {
		switch s := o.Symbol; {
		case o.scope != lang.Span{}:
			scopes[s] = o.scope
		case s.Owner != nil && (s.Kind == lang.Local || s.Kind == lang.ThreadIndex):
			if _, isKnown := scopes[s]; !isKnown {
				scopes[s] = s.Owner.Span
			}
		}
	}
	return scopes
}

// Allow reports whether the name of s, written at offset, would stand for it.
func (scopes Scopes) Allow(s *lang.Symbol, offset int) bool {
	if scope, isLimited := scopes[s]; isLimited {
		return scope.Start <= offset && offset <= scope.End
	}
	return s.Kind != lang.Constant || offset >= s.Definition.Start
}
