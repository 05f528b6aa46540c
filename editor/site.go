package editor

import (
	"slices"
	"strings"

	"zipperlang/lang"
)

// A site is where a word is being typed. The statement there is seldom whole, so
// it is judged by its tokens more than by the tree.
type site struct {
	*Document
	word Span
	// before holds the last few tokens before the word, the nearest first.
	before []lang.Token
	// opener is the first word of the statement or declaration, in lower case.
	opener string
	// inQuantifier marks a statement whose ":" ends no label.
	inQuantifier bool
}

// siteAt takes the word that offset is in or just after. It reports false where no word can stand.
func (d *Document) siteAt(offset int) (at site, isCode bool) {
	const remembered = 16
	at = site{Document: d, before: make([]lang.Token, 0, remembered+1)}
	for t := range lang.Tokens(d.text) {
		text := d.text[t.Span.Start:t.Span.End]
		if t.Span.Start >= offset {
			break
		}
		if t.Class == lang.KeywordToken && lang.IsName(text) {
			t.Class = lang.NameToken // the parser's view of a half-typed statement is no guide
		}
		switch at.word = Span(t.Span); {
		case t.Class == lang.CommentToken:
			if runsToLineEnd := text[0] == '#' || text[1] == '/'; offset < t.Span.End || offset == t.Span.End && runsToLineEnd {
				return site{word: Span{offset, offset}}, false
			}
		case offset <= t.Span.End && t.Class != lang.SignToken:
			return at, t.Class == lang.NameToken || t.Class == lang.KeywordToken
		default:
			if at.startsStatement() {
				at.opener, at.inQuantifier = d.tokenText(t), false
			}
			at.inQuantifier = at.inQuantifier || text == ".."
			at.before = slices.Insert(at.before[:min(len(at.before), remembered)], 0, t)
		}
	}
	at.word = Span{offset, offset}
	return at, true
}

func (d *Document) tokenText(t lang.Token) string {
	return strings.ToLower(d.text[t.Span.Start:t.Span.End])
}

// back returns the text of a token before the word, counted from 0, or "".
func (at site) back(n int) string {
	if n >= len(at.before) {
		return ""
	}
	return at.tokenText(at.before[n])
}

// follows reports whether the token before the word is one of these signs or keywords.
func (at site) follows(texts ...string) bool {
	if !slices.Contains(texts, at.back(0)) {
		return false
	}
	if at.before[0].Class != lang.NameToken {
		return true
	}
	// A word that is not reserved is a keyword only at the start of a statement, or where it must be an operator.
	switch word := at.back(0); word {
	case "at", "implies", "until", "leadsto", "holds":
		return len(at.before) > 1 && at.endsOperand(at.before[1]) && at.back(1) != at.opener
	case "always", "eventually":
		return at.opener == "property"
	case "var":
		return at.opener == "procedure"
	case "forall", "exists":
		return !at.startsLine()
	default:
		return (word == at.opener || word == "for" && at.opener == "use" || at.back(1) == "fifo") && (!at.startsLine() || word == "select" || word == "case")
	}
}

func (at site) startsLine() bool {
	end := at.before[0].Span.End
	return strings.ContainsAny(at.text[end:max(at.word.Start, end)], "\r\n")
}

func (at site) startsStatement() bool {
	return len(at.before) == 0 || at.follows(";", "{", "then", "do", "else", "select", "case") ||
		at.follows(":") && !at.inQuantifier || at.startsLine() && at.followsOperand()
}

func (at site) followsOperand() bool {
	return len(at.before) > 0 && at.endsOperand(at.before[0]) &&
		!at.follows("return", "delay", "use", "for", "holds", "invariant", "property", "implies", "until", "leadsto", "always", "eventually", "at")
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

func (at site) isInClaim() bool { return at.opener == "invariant" || at.opener == "property" }

// namesThread reports whether the site's "." follows the name of a thread, with any index.
func (at site) namesThread(thread *lang.Decl) bool {
	depth := 0
	for _, t := range at.before[1:] {
		switch text := at.text[t.Span.Start:t.Span.End]; {
		case text == "]":
			depth++
		case text == "[":
			depth--
		case depth == 0:
			return len(thread.Names) > 0 && thread.Names[0].String() == text
		}
	}
	return false
}

func (at site) isInside(kinds ...lang.StmtKind) bool {
	for s := range at.statements() {
		if s.Span.Start < at.word.Start && at.word.Start < s.Span.End && slices.Contains(kinds, s.Kind) {
			return true
		}
	}
	return false
}
