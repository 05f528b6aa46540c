package editor

import (
	"slices"

	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// A symbolKind is how each feature speaks of what a name stands for.
type symbolKind struct {
	// words is for people, and entry is the Kind of a [Symbol] or a [Completion].
	words, entry string
	token        TokenKind
}

func kindOfSymbol(s *lang.Symbol) symbolKind {
	object := func(noun string) symbolKind {
		if s.Size > 0 {
			noun = "array of " + prose.Count(s.Size, noun)
		}
		return symbolKind{noun, "object", ObjectToken}
	}
	if isParameter(s) {
		return symbolKind{wordIf(s.ByReference, "var ") + "parameter", "variable", ParameterToken}
	}
	switch s.Kind {
	case lang.Shared:
		return symbolKind{wordIf(s.Exclusive, "exclusive ") + "variable", "variable", VariableToken}
	case lang.Local:
		return symbolKind{"local variable", "variable", LocalToken}
	case lang.Array:
		return symbolKind{wordIf(s.Exclusive, "exclusive ") + "array of " + prose.Count(s.Size, "cell"), "array", VariableToken}
	case lang.Constant:
		return symbolKind{"constant", "constant", ConstantToken}
	case lang.ThreadIndex:
		return symbolKind{"thread index", "constant", ConstantToken}
	case lang.Bound:
		return symbolKind{"variable of a quantifier", "constant", ConstantToken}
	case lang.ThreadName:
		return symbolKind{"thread", "thread", ThreadToken}
	case lang.EnumName:
		return symbolKind{"enum value", "enum", EnumToken}
	case lang.Procedure:
		return symbolKind{"procedure", "procedure", ProcedureToken}
	case lang.LabelName:
		return symbolKind{"label", "label", LabelToken}
	case lang.Semaphore:
		return object(wordIf(s.Fifo, "fifo ") + "semaphore")
	case lang.Lock:
		return object("lock")
	case lang.Condition:
		return object("condition")
	case lang.Channel:
		return object("channel")
	case lang.Clock:
		return object("clock")
	default:
		panic("editor: unknown kind of symbol")
	}
}

func isParameter(s *lang.Symbol) bool {
	if s.Owner == nil || len(s.Owner.Params) == 0 {
		return false
	}
	params := s.Owner.Params
	return params[0].Span.Start <= s.Definition.Start && s.Definition.End <= params[len(params)-1].Span.End
}

// isObject reports whether s is a synchronisation object or a clock.
func isObject(s *lang.Symbol) bool {
	return slices.Contains([]lang.SymbolKind{lang.Semaphore, lang.Lock, lang.Condition, lang.Channel, lang.Clock}, s.Kind)
}

func isClaim(d *lang.Decl) bool { return d.Kind == lang.InvariantDecl || d.Kind == lang.PropertyDecl }
