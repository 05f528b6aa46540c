package lang

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// This file holds the advice for habits from other languages.

const (
	misplacedAnyMessage = "`any` must be a whole condition or right side: write `x := any` or `x := any in 0..3`, then use x"
	parallelMessage     = "`||` means `or`; to run statements in parallel, write `thread a do … end` and `thread b do … end`"
	commentMessage      = "a comment starts with `//` or `#`"
	oneTargetMessage    = "a statement does one thing: separate statements with `;` or a line break"
	noDeclarationsHint  = "variables have no type and need no declaration: just assign, as in `x := 0`"
	implicationHint     = "write `not a or b`"
	countingLoopHint    = "the only loop is `while`: write `i := 0; while i < n do …; i := i + 1 end`"
	threadHint          = "a process is written `thread p do … end`"
	noProceduresHint    = "there are no functions or procedures"
	noJumpsHint         = "there are no jumps: leave a loop through its condition"
	noOutputHint        = "there is no output: a run shows every variable"
	noInputHint         = "there is no input: write `x := any in 0..9`, or give `x` an initial value"
	noHeadingHint       = "a program needs no heading: begin with its first statement"
	branchHint          = "choose with `if c then … elif d then … else … end`"
	oneDimensionHint    = "arrays have one dimension: write `a[i * width + j]`"
	channelHint         = "pass a value in a shared variable, and wait for it with `await`"
	lockHint            = "a lock or semaphore is a variable: take it with `atomic do await s > 0; s := s - 1 end`, and give it back with `s := s + 1`"
)

// foreignWords holds advice for words that begin a statement in other languages.
var foreignWords = func() map[string]string {
	table := map[string]string{}
	for advice, words := range map[string]string{
		noDeclarationsHint:                      "int integer bool boolean byte bit short long unsigned char mtype var let shared global volatile static",
		noProceduresHint:                        "def function func fn procedure void inline",
		noJumpsHint:                             "break continue goto return exit",
		noOutputHint:                            "print printf println write writeln",
		noInputHint:                             "input scanf read readln",
		noHeadingHint:                           "program algorithm import package",
		branchHint:                              "switch case",
		countingLoopHint:                        "for",
		threadHint:                              "process proctype active init run cobegin coend parbegin parend co oc spawn fork",
		lockHint:                                "semaphore sem mutex lock unlock acquire release signal",
		"there are no channels: " + channelHint: "chan channel send receive",
		"values are `true`, `false`, `null` and integers, and variables need no declaration":    "float double real string",
		"the only loop is `while c do … end`, which is `while true do … end` to go on for ever": "repeat until loop forever",
		"to wait for a condition, write `await c`":                                              "wait when",
		"to make one step of several statements, write `atomic do … end`":                       "d_step synchronized",
		"`do … end` and `then … end` hold any number of statements, so leave it out":            "begin",
		"write `skip`": "pass noop nop",
		"write `elif`": "elsif elseif",
		"write `end`":  "endif endwhile wend",
	} {
		for word := range strings.FieldsSeq(words) {
			table[word] = advice
		}
	}
	return table
}()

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
