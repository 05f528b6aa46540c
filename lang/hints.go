package lang

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// This file holds the advice for habits from other languages.

const (
	misplacedAnyMessage = "`any` must be a whole condition or right side: write `x := any` or `x := any in 0..3`, then use x"
	parallelMessage     = "`||` means `or`; to run statements in parallel, write `thread a do … end` and `thread b do … end`"
	oneTargetMessage    = "a statement does one thing: separate statements with `;` or a line break"
	noDeclarationsHint  = "variables have no type and need no declaration: just assign, as in `x := 0`"
	implicationHint     = "write `not a or b`"
	countingLoopHint    = "the only loop is `while`: write `i := 0; while i < n do …; i := i + 1 end`"
	threadHint          = "a process is written `thread p do … end`"
	noProceduresHint    = "there are no functions or procedures"
	noJumpsHint         = "there are no jumps: leave a loop through its condition"
)

// foreignWords holds advice for words that begin a statement in other languages.
var foreignWords = map[string]string{
	"int": noDeclarationsHint, "integer": noDeclarationsHint, "bool": noDeclarationsHint,
	"boolean": noDeclarationsHint, "byte": noDeclarationsHint, "bit": noDeclarationsHint,
	"var": noDeclarationsHint, "let": noDeclarationsHint, "shared": noDeclarationsHint,
	"def": noProceduresHint, "function": noProceduresHint, "procedure": noProceduresHint, "void": noProceduresHint,
	"switch": "choose with `if c then … elif d then … else … end`",
	"wait":   "to wait for a condition, write `await c`",
	"pass":   "write `skip`",
	"for":    countingLoopHint, "repeat": countingLoopHint, "loop": countingLoopHint,
	"process": threadHint, "proctype": threadHint, "active": threadHint, "cobegin": threadHint,
	"break": noJumpsHint, "continue": noJumpsHint, "goto": noJumpsHint, "return": noJumpsHint,
	"begin":  "group statements with parentheses: `( … )`",
	"elsif":  "write `elif`",
	"elseif": "write `elif`",
	"endif":  "write `end`", "endwhile": "write `end`",
	"print": "there is no output: a run shows every variable",
}

// foreignOperators holds advice for what other languages put between operands.
var foreignOperators = map[string]string{
	"mod": "write `%`", "div": "write `/`", "xor": "write `a != b`", "is": "write `=`",
	"implies": implicationHint, "=>": implicationHint + ", and `>=` to compare", "->": implicationHint, "==>": implicationHint,
	"→": implicationHint, "⇒": implicationHint,
	"===": "write `=`", "!==": "write `!=`", "/=": "write `!=`", "=<": "write `<=`",
	"**": "write `x * x`", "^": "write `x * x`", "<<": "multiply instead", ">>": "divide instead",
	"&": "write `and`", "|": "write `or`", "?": "write `if c then x := a else x := b end`",
	`/\`: "write `and`", `\/`: "write `or`",
}

// misspeltKeyword returns the first keyword that is one slip away from word, or "".
func misspeltKeyword(word string, keywords ...tokenKind) string {
	word = strings.ToLower(word)
	for _, kind := range keywords {
		keyword := spellings[kind]
		if len(word) < 2 || len(word) > len(keyword)+1 {
			continue
		}
		distance := levenshtein.ComputeDistance(word, keyword)
		isSwap := distance == 2 && len(word) == len(keyword) && strings.Trim(keyword, word) == ""
		if distance == 1 && (len(keyword) > 2 || strings.Trim(word, keyword) == "") || isSwap {
			return keyword
		}
	}
	return ""
}
