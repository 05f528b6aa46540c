package zipper

import "zipperlang/lang"

func isDaemon(t *lang.Thread) bool { return t.Decl != nil && t.Decl.Daemon }

func takesNoStep(s *lang.Stmt) bool {
	for inner := range s.All() {
		if inner.Kind != lang.Seq && inner.Kind != lang.Empty {
			return false
		}
	}
	return true
}

func observerOf(p any, at func(int, *lang.Symbol) bool) *lang.Thread {
	return p.(interface {
		Observer(func(int, *lang.Symbol) bool) *lang.Thread
	}).Observer(at)
}

func programOf(t any) *lang.Program {
	if t, ok := t.(interface{ Program() *lang.Program }); ok {
		return t.Program()
	}
	return nil
}
