package editor

import (
	"slices"
	"strings"

	"zipperlang/internal/written"
	"zipperlang/lang"
)

// Completions are the texts that may replace Span, the word being typed.
type Completions struct {
	Span  Span         `json:"span"`
	Items []Completion `json:"items"`
	// Incomplete marks a list that leaves out names, so that it should be asked for again as the word grows.
	Incomplete bool `json:"incomplete,omitempty"`
}

// A Completion is one proposal.
type Completion struct {
	Label string `json:"label"`
	// Kind is "variable", "array", "constant", "thread", "procedure", "enum", "label",
	// "object" (a semaphore, lock, condition, channel or clock), "keyword" or "snippet".
	Kind   string `json:"kind"`
	Detail string `json:"detail,omitempty"`
	// Snippet is set for the kinds "snippet" and "procedure". It has numbered fields,
	// ${1:name}, and indents by tabs. A client without snippets inserts the Label, if that is one word.
	Snippet string `json:"snippet,omitempty"`
}

const mostNames = 1000

// Complete proposes what can stand at offset. Inside a comment, a number or a text that is nothing.
func (d *Document) Complete(offset int) Completions {
	offset = min(max(offset, 0), len(d.text))
	at, isCode := d.siteAt(offset)
	c := Completions{Span: at.word, Items: []Completion{}}
	if !isCode {
		return c
	}
	fits, others := at.proposals()
	if fits != nil {
		c.Items = d.nameCompletions(at.word, fits)
	}
	if c.Incomplete = len(c.Items) > mostNames; c.Incomplete {
		typed := d.text[at.word.Start:offset]
		c.Items = slices.DeleteFunc(c.Items, func(item Completion) bool { return !strings.HasPrefix(item.Label, typed) })
		c.Items = c.Items[:min(len(c.Items), mostNames)]
	}
	c.Items = append(c.Items, others...)
	return c
}

// proposals returns a test of the names that fit at the site, or nil if none does, and what else does.
func (at site) proposals() (fits func(*lang.Symbol) bool, others []Completion) {
	switch objects := at.wantedObjects(); {
	case at.follows("fairness"):
		return nil, keywords("none", "weak", "strong")
	case at.follows("fifo"):
		return nil, keywords("semaphore")
	case at.follows("daemon"):
		return nil, keywords("thread")
	case at.follows("enum", "procedure", "var", "semaphore", "lock", "condition", "clock", "channel", "forall", "exists"):
		return nil, nil
	case at.follows("at"):
		return func(s *lang.Symbol) bool { return s.Kind == lang.LabelName }, nil
	case at.follows("."):
		return func(s *lang.Symbol) bool { return at.isThreadLocal(s) && at.namesThread(s.Owner) }, nil
	case at.follows("use"):
		return at.visible(func(s *lang.Symbol) bool { return s.Exclusive || s.ByReference }), nil
	case objects != nil:
		return at.visible(func(s *lang.Symbol) bool { return slices.Contains(objects, s.Kind) || s.ByReference }), nil
	case at.startsStatement():
		return at.visible(canStartStatement), at.statementProposals()
	case at.followsOperand():
		return nil, at.operatorProposals()
	default:
		return at.visible(at.canBeOperand), at.operandProposals()
	}
}

func (at site) visible(fits func(*lang.Symbol) bool) func(*lang.Symbol) bool {
	return func(s *lang.Symbol) bool { return fits(s) && at.scopes().Allow(s, at.word.Start) }
}

// wantedObjects returns the kinds that an argument of a built-in call can have, or nil for any other site.
func (at site) wantedObjects() (kinds []lang.SymbolKind) {
	if at.follows(",") && at.back(3) == "wait" {
		return []lang.SymbolKind{lang.Lock}
	}
	if at.follows("(") && at.back(1) == "len" {
		return []lang.SymbolKind{lang.Channel}
	}
	if at.follows("(") {
		proposed := at.operationSnippets()
		for _, operation := range operations {
			if operation.Label == at.back(1) && slices.Contains(proposed, operation.Completion) {
				kinds = append(kinds, operation.on)
			}
		}
	}
	return kinds
}

func canStartStatement(s *lang.Symbol) bool {
	return s.ByReference || slices.Contains([]lang.SymbolKind{lang.Shared, lang.Local, lang.Array, lang.Procedure, lang.Clock}, s.Kind)
}

func (at site) canBeOperand(s *lang.Symbol) bool {
	switch {
	case slices.Contains([]lang.SymbolKind{lang.Lock, lang.Condition, lang.Channel}, s.Kind):
		return at.follows("(", ",")
	case s.Kind == lang.ThreadName:
		return at.isInClaim()
	case s.Kind == lang.Procedure:
		return at.follows(":=", "::=", "←")
	default:
		return s.Kind != lang.LabelName
	}
}

func (at site) statementProposals() []Completion {
	items := slices.Concat(statementSnippets, at.operationSnippets(), keywords("skip", "else", "elif", "end"))
	if at.isInside(lang.While, lang.For) {
		items = append(items, keywords("break")...)
	}
	if at.isInside(lang.Select) || at.follows("select") {
		items = append(items, keywords("case")...)
	}
	decl := at.declarationAt(at.word.Start)
	if decl == nil || decl.Body == nil || at.word.Start == decl.Span.Start || at.word.Start == decl.Span.End {
		return append(items, declarationSnippets...)
	}
	if decl.Kind == lang.ProcedureDecl {
		items = append(items, keywords("return")...)
	}
	return append(items, threadSnippets...)
}

func (at site) operatorProposals() []Completion {
	switch at.opener {
	case "invariant":
		return keywords("and", "or", "implies", "in", "at")
	case "property":
		return keywords("and", "or", "implies", "in", "at", "until", "leadsto")
	case "channel":
		return keywords("holds")
	case "use":
		return keywords("for")
	default:
		return keywords("and", "or", "implies", "then", "do", "in", "else", "elif", "end")
	}
}

func (at site) operandProposals() []Completion {
	items := keywords("true", "false", "null", "not")
	if at.opener == "property" {
		items = append(items, keywords("always", "eventually")...)
	} else if !at.isInClaim() {
		items = append(items, keywords("any")...)
	}
	if at.declares(lang.Channel) {
		items = append(items, lenSnippet)
	}
	return append(items, quantifierSnippets...)
}

func keywords(words ...string) []Completion {
	items := make([]Completion, len(words))
	for i, word := range words {
		items[i] = Completion{Label: word, Kind: "keyword"}
	}
	return items
}

func (d *Document) nameCompletions(word Span, fits func(*lang.Symbol) bool) []Completion {
	items := []Completion{}
	place := map[string]int{}
	for s := range written.Symbols(d.program()) {
		if Span(s.Definition) == word || !fits(s) {
			continue // the half-typed word has made itself a variable
		}
		kind := kindOfSymbol(s)
		item := Completion{Label: s.Name, Kind: kind.entry, Detail: kind.words}
		if s.Kind == lang.Procedure && s.Owner != nil {
			item.Detail, item.Snippet = abridgedDeclaration(s.Owner), callSnippet(s.Owner)
		}
		if i, taken := place[s.Name]; !taken {
			place[s.Name], items = len(items), append(items, item)
		} else if _, hides := d.scopes()[s]; hides {
			items[i] = item
		}
	}
	return items
}
