package advice

import (
	"slices"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"
)

// wordLists holds lists of words by their advice.
type wordLists map[string]string

// byWord returns a function that finds the advice for a word. It builds its
// table on the first call, since most processes never meet a mistake.
func byWord(lists func() wordLists) func(word string) string {
	table := sync.OnceValue(func() map[string]string {
		table := map[string]string{}
		for advice, words := range lists() {
			for word := range strings.FieldsSeq(words) {
				table[word] = advice
			}
		}
		return table
	})
	return func(word string) string { return table()[word] }
}

const types = "int integer bool boolean"

// foreignWords begin a statement in other languages.
var foreignWords = byWord(func() wordLists {
	return wordLists{
		Type:      types + " byte bit short long unsigned char nat natural var variable variables let shared global volatile static",
		procedure: "def function func fun fn proc sub method operation macro void inline",
		Record:    "record struct typedef class",
		enum:      "mtype enumeration",
		channel:   "chan",
		semaphore: "sem binary",
		thread:    "process proctype task active init run cobegin coend parbegin parend co oc spawn fork",
		output:    "printf println puts echo write writeln",
		input:     "input scanf read readln",
		branch:    "switch match",
		oneStep:   "d_step synchronized",

		CountingLoop:                        "foreach",
		choice + "; `case skip` always can": "either alt choose",

		"values are `true`, `false`, `null`, integers and `enum` names, and variables need no declaration": "float double real string",
		"to go on for ever, write `while true do … end`, and leave it with `break`":                        "loop forever",
		"write `while true do …; if c then break end end`":                                                 "repeat",
		"a monitor is a `lock m` with a `condition c`, and procedures that `acquire(m)` and `release(m)`":  "monitor protected",
		"there are no jumps but `break`, which leaves a loop, and `return`, which leaves a procedure":      "continue goto exit",

		"a program needs no heading: begin with its first statement":                 "program algorithm import package",
		"`do … end` and `then … end` hold any number of statements, so leave it out": "begin",
		"a lock is declared as `lock m`":                                             "mutex",
		"to wait for a condition, write `await c`":                                   "when",
		"call a procedure by its name alone, as in `f(x)`":                           "call",
		"write `release(m)`":                   "unlock",
		"write `delay 5`":                      "sleep",
		"write `property always eventually c`": "ltl",
		"write `skip`":                         "pass noop nop",
		"write `elif`":                         "elsif elseif",
		"write `end`":                          "endif endwhile endfor wend",
	}
})

// ForWord advises on a word that begins a statement in other languages.
func ForWord(word string) string { return foreignWords(strings.ToLower(word)) }

// keywordForms says how to write what begins with a word of our own.
var keywordForms = byWord(func() wordLists {
	return wordLists{
		CountingLoop: "for",
		procedure:    "procedure",
		enum:         "enum",
		channel:      "channel",
		semaphore:    "semaphore fifo",
		output:       "print",
		quantify:     "forall exists",

		"a lock is declared as `lock m`, and taken with `acquire(m)`":    "lock",
		"a condition is declared as `condition c`":                       "condition",
		"a clock is declared as `clock c`":                               "clock",
		"write `fairness none`, `fairness weak` or `fairness strong`":    "fairness",
		"a daemon is written `daemon thread p do … end`":                 "daemon",
		"write `use bus for 2`, or `use bus for 2..3`":                   "use",
		"write `wait(s)` for a semaphore, and `await c` for a condition": "wait",
		"write `signal(s)`":                    "signal",
		"write `acquire(m)`":                   "acquire",
		"write `release(m)`":                   "release",
		"write `notify(c)` or `notify_all(c)`": "notify notify_all",
		"write `send(c, x)`":                   "send",
		"write `receive(c, x)`":                "receive",
		"`case` belongs in `select case … case … end`; to test a value, " + branch: "case",
		"`until` belongs in a `property`; a loop is `while not c do … end`":        "until",
		"a temporal formula is declared as in `property always eventually c`":      "always eventually",
		"write it without parentheses":                                             "break idle progress select",
	}
})

// ForKeyword advises on one of our contextual keywords that begins a statement in the wrong form.
func ForKeyword(word string) string { return keywordForms(strings.ToLower(word)) }

// IsType reports whether "x: word := 0" is more likely a declaration than a labelled assignment.
func IsType(word string) bool { return slices.Contains(strings.Fields(types), strings.ToLower(word)) }

// foreignCalls are built into other languages. A § stands for the arguments.
var foreignCalls = byWord(func() wordLists {
	return wordLists{
		"write `wait(§)`":       "p down sem_wait semwait waitc cond_wait pthread_cond_wait",
		"write `signal(§)`":     "v up post sem_post semsignal",
		"write `acquire(§)`":    "lock mutex_lock pthread_mutex_lock",
		"write `release(§)`":    "unlock mutex_unlock pthread_mutex_unlock",
		"write `notify(§)`":     "signalc cond_signal pthread_cond_signal",
		"write `notify_all(§)`": "notifyall signal_all signalall broadcast pthread_cond_broadcast",
		"write `receive(c, x)`": "recv",
		"write `len(§) = 0`":    "empty",
		"write `len(§) > 0`":    "nempty",
		"write `§ := 0`":        "reset",
		"write `delay §`":       "sleep",
		output:                  "printf println puts write writeln",
		input:                   "input scanf read readln",
		branch:                  "switch match",
		oneStep:                 "synchronized",
		thread:                  "cobegin parbegin spawn fork",
		CountingLoop:            "foreach",
		anyInt:                  "random rand randint",
		length:                  "length size sizeof",
	}
})

// ForCall advises on a call of what is no procedure of the program.
func ForCall(name, arguments string) string {
	return strings.ReplaceAll(foreignCalls(strings.ToLower(name)), "§", arguments)
}

// methods holds our form of a method call. A § stands for its object.
var methods = byWord(func() wordLists {
	return wordLists{
		"`wait(§)`, or `wait(§, m)` for a condition with its lock": "wait await",
		"`wait(§)`": "p down",
		"`signal(§)`, or `notify(§)` for a condition": "signal",
		"`signal(§)`": "v up post",
		"`acquire(§)` for a lock, or `wait(§)` for a semaphore":   "acquire",
		"`release(§)` for a lock, or `signal(§)` for a semaphore": "release",
		"`acquire(§)`":    "lock",
		"`release(§)`":    "unlock",
		"`notify(§)`":     "notify notify_one",
		"`notify_all(§)`": "notifyall notify_all signalall broadcast",
		"`send(§, x)`":    "send put",
		"`receive(§, x)`": "receive recv take get",
	}
})

// ForMethod advises on "object.method(…)".
func ForMethod(object, method string) string {
	form := methods(strings.ToLower(method))
	if form == "" {
		form = "`" + method + "(§)`, and declare that procedure with a `var` parameter"
	}
	return "there are no methods: write " + strings.ReplaceAll(form, "§", object)
}

// foreignOperators stand between operands in other languages.
var foreignOperators = byWord(func() wordLists {
	return wordLists{
		"write `%`": "mod", "write `/`": "div", "write `a != b`": "xor", "write `=`": "is === <=> <-> iff ↔ ⇔",
		implies: "-> ==> → ⇒ ⟹", implies + ", or `>=` to compare": "=>", "write `leadsto`, in a `property`": "~> ⇝ ↝",
		"write `!=`": "!== /=", "write `<=`": "=<", "write `x * x`": "** ^", "multiply instead": "<<", "divide instead": ">>",
		"write `and`": `& /\`, "write `or`": `| \/`, "write `if c then x := a else x := b end`": "?",
	}
})

// ForOperator advises on a word or sign after an operand.
func ForOperator(operator string) string { return foreignOperators(strings.ToLower(operator)) }

// Misspelt returns the first of the keywords that is one slip away from word, or "".
func Misspelt(word string, keywords ...string) string {
	word = strings.ToLower(word)
	for _, keyword := range keywords {
		if len(word) < 2 || len(word) > len(keyword)+1 {
			continue
		}
		distance := levenshtein.ComputeDistance(word, keyword)
		isSwap := distance == 2 && len(word) == len(keyword) && strings.Trim(keyword, word) == ""
		if distance == 1 && (len(keyword) > 3 || keyword == "end" || strings.Trim(word, keyword) == "") || isSwap {
			return keyword
		}
	}
	return ""
}

// IsSlipFor reports whether typed differs from a name only in case, by a swap, or by one letter of four or more.
func IsSlipFor(typed, name string) bool {
	const longest = 64
	if max(len(typed), len(name)) > longest || typed == name {
		return false
	}
	return strings.EqualFold(typed, name) || len(name) > 3 && Misspelt(typed, strings.ToLower(name)) != "" && digitsOf(typed) == digitsOf(name)
}

// digitsOf tells fork2 from fork1, for which it is no slip.
func digitsOf(name string) string { return name[len(strings.TrimRight(name, "0123456789")):] }
