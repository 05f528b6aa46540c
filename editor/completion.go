package editor

import (
	"slices"
	"strings"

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
	// Kind is "variable", "array", "constant", "keyword" or "snippet".
	Kind   string `json:"kind"`
	Detail string `json:"detail,omitempty"`
	// Snippet is set for the kind "snippet". It has numbered fields, ${1:name},
	// and indents by tabs. A client without snippets inserts the Label, if that is one word.
	Snippet string `json:"snippet,omitempty"`
}

var statementSnippets = []Completion{
	{"if", "snippet", "if … then … end", "if ${1:condition} then\n\t${2:skip}\nend"},
	{"if else", "snippet", "if … then … else … end", "if ${1:condition} then\n\t${2:skip}\nelse\n\t${3:skip}\nend"},
	{"while", "snippet", "while … do … end", "while ${1:condition} do\n\t${2:skip}\nend"},
	{"atomic", "snippet", "atomic do … end", "atomic do\n\t${1:skip}\nend"},
	{"assert", "snippet", "fail unless a condition holds", "assert ${1:condition}"},
	{"await", "snippet", "wait until a condition holds", "await ${1:condition}"},
}

var threadSnippets = []Completion{
	{"local", "snippet", "a variable private to this thread", "local ${1:t} := ${2:0}"},
}

var declarationSnippets = []Completion{
	{"thread", "snippet", "thread … do … end", "thread ${1:p} do\n\t${2:skip}\nend"},
	{"thread family", "snippet", "thread p[i in 0..1] do … end", "thread ${1:p}[${2:i} in ${3:0}..${4:1}] do\n\t${5:skip}\nend"},
	{"const", "snippet", "const N := 3", "const ${1:N} := ${2:3}"},
	{"array", "snippet", "array a[3] := 0", "array ${1:a}[${2:3}] := ${3:0}"},
	{"exclusive", "snippet", "report threads that conflict over a variable", "exclusive ${1:name}"},
}

const mostNames = 1000

// Complete proposes what can stand at offset. Inside a comment or a number that is nothing.
func (d *Document) Complete(offset int) Completions {
	offset = min(max(offset, 0), len(d.text))
	word, previous, isText := d.wordAt(offset)
	c := Completions{Span: word, Items: []Completion{}}
	if !isText {
		return c
	}
	startsStatement := d.startsStatement(previous, word.Start)
	if !startsStatement && d.endsOperand(previous) {
		c.Items = keywords("and", "or", "then", "do", "in", "else", "elif", "end")
		return c
	}
	c.Items = d.nameCompletions(word, startsStatement)
	if c.Incomplete = len(c.Items) > mostNames; c.Incomplete {
		typed := d.text[word.Start:offset]
		c.Items = slices.DeleteFunc(c.Items, func(item Completion) bool { return !strings.HasPrefix(item.Label, typed) })
		c.Items = c.Items[:min(len(c.Items), mostNames)]
	}
	if !startsStatement {
		c.Items = append(c.Items, keywords("true", "false", "null", "not", "any")...)
		return c
	}
	c.Items = append(append(c.Items, statementSnippets...), keywords("skip", "else", "elif", "end")...)
	if d.inThread(offset) {
		c.Items = append(c.Items, threadSnippets...)
	} else {
		c.Items = append(c.Items, declarationSnippets...)
	}
	return c
}

func keywords(words ...string) []Completion {
	items := make([]Completion, len(words))
	for i, word := range words {
		items[i] = Completion{Label: word, Kind: "keyword"}
	}
	return items
}

func (d *Document) nameCompletions(word Span, onlyTargets bool) []Completion {
	items := []Completion{}
	place := map[string]int{}
	for s := range d.inScope(word.Start) {
		isConstant := s.Kind == lang.Constant || s.Kind == lang.ThreadIndex
		if Span(s.Definition) == word || onlyTargets && isConstant {
			continue // the half-typed word has made itself a variable
		}
		item := Completion{Label: s.Name, Kind: outlineKind(s), Detail: kindOf(s)}
		if i, taken := place[s.Name]; !taken {
			place[s.Name], items = len(items), append(items, item)
		} else if s.Owner != nil {
			items[i] = item
		}
	}
	return items
}

// wordAt returns the word that offset is in or just after, and the token before it.
func (d *Document) wordAt(offset int) (word Span, previous lang.Token, isText bool) {
	for t := range lang.Tokens(d.text) {
		text := d.text[t.Span.Start:t.Span.End]
		switch {
		case t.Span.Start >= offset:
			return Span{offset, offset}, previous, true
		case t.Class == lang.CommentToken:
			if runsToLineEnd := text[0] == '#' || text[1] == '/'; offset < t.Span.End || offset == t.Span.End && runsToLineEnd {
				return Span{offset, offset}, previous, false
			}
		case offset <= t.Span.End && t.Class != lang.SignToken:
			return Span(t.Span), previous, t.Class == lang.NameToken || t.Class == lang.KeywordToken
		default:
			previous = t
		}
	}
	return Span{offset, offset}, previous, true
}

func (d *Document) tokenText(t lang.Token) string {
	return strings.ToLower(d.text[t.Span.Start:t.Span.End])
}

func (d *Document) startsStatement(previous lang.Token, offset int) bool {
	switch d.tokenText(previous) {
	case "", ";", "{", "then", "do", "else":
		return true
	default:
		return d.endsOperand(previous) && strings.ContainsAny(d.text[previous.Span.End:max(offset, previous.Span.End)], "\r\n")
	}
}

// endsOperand reports whether an expression or a statement can end with t.
func (d *Document) endsOperand(t lang.Token) bool {
	switch d.tokenText(t) {
	case ")", "]", "}", "true", "false", "null", "any", "skip", "end":
		return true
	default:
		return t.Class != lang.KeywordToken && t.Class != lang.SignToken
	}
}

func (d *Document) inThread(offset int) bool {
	for _, decl := range d.program().Decls {
		if decl.Kind == lang.ThreadDecl && decl.Span.Start < offset && offset < decl.Span.End {
			return true
		}
	}
	return false
}
