package advice

import (
	"slices"
	"strings"
)

// A phrase is a row of tokens that another language or a slide would have, with
// the advice for it. In a pattern, NAME, NUMBER and TEXT stand for any one, ^ for
// what precedes a statement and $ for the end of the line. A pattern must include
// the token at fault, unless it begins with "~". The first that fits is taken.
type phrase struct {
	advice   string
	patterns []string
}

var phrases = []phrase{
	{term, []string{"~ Seq (", "~ Seq NAME", "~ Assign NAME", "~ Assign (", "~ Cond (", "~ Cond NAME", "^ Empty $", "~ While ( NAME ,", "~ While NAME Empty"}},
	{"the brackets and numbers of a labelled block, as in `[x := 1]^2`, are not part of a program: write `x := 1`, or `two: x := 1` to label it",
		[]string{"while [", "if [", "^ [ NAME :=", "^ [ NAME [", "^ [ skip"}},
	{temporal, []string{"property [ ]", "property !=", "property ( [ ]", "[ ] !=", "!= [ ]",
		"~ property G NAME", "~ property F NAME", "~ property G (", "~ property F (", "leads to"}},
	{"write `invariant not c`", []string{"property never NAME", "property never (", "^ never NAME", "^ never {"}},
	{"a formula has no “next”: write `eventually` or `until`", []string{"property next NAME", "implies next NAME", "property X NAME", "implies X NAME"}},
	{"an invariant or a property has no name and no colon: write `invariant c`", []string{"~ ^ invariant :", "~ ^ property :", "invariant NAME :", "property NAME :"}},
	{"write `p at inside`, in an `invariant` or `property`", []string{
		"NAME @ NAME", "] @ NAME", "invariant NAME in NAME", "invariant NAME [ NUMBER ] in NAME", "( NAME [ NUMBER ] in NAME", "not ( NAME in NAME",
	}},
	{"a section is not a statement: write `cs: skip` for the critical one, and `idle` for the other",
		[]string{"critical section", "non - critical", "^ critical $", "^ critical_section $", "^ noncritical $", "^ non_critical_section $", "remainder section"}},
	{quantify, []string{"forall NAME", "exists NAME", "forall (", "exists (", "forall NAME ,"}},
	{"line numbers are not part of a program: delete them", []string{"^ NUMBER :", "^ NUMBER . NAME", "^ NUMBER NAME", "^ NUMBER )"}},
	{"the bullets of a slide are not part of a program: delete them", []string{"^ •", "^ ▪", "^ ◦", "^ ●", "^ ►", "^ - NAME"}},
	{"a Markdown fence is not part of a program: delete this line", []string{"^ ` ` `"}},
	{"there are no guarded commands: " + choice + ", inside `while true do … end` to repeat",
		[]string{": :", "^ [ ]", "^ □", "^ if $", "^ do $"}},
	{choice, []string{"^ or $", "^ or {"}},
	{"a `case` takes no colon or `then`: write `case await c`, and its other statements below", []string{"~ ^ case await NAME then", "~ ^ case await NAME :"}},
	{"nothing but `;` or a line break follows the first statement of a `case`", []string{
		"case NAME ( NAME , NAME ) do", "case NAME ( NAME , NAME ) then", "case NAME ( NAME , NAME ) :", "case NAME ( NAME , NAME ) - >",
		"case NAME ( NAME ) do", "case NAME ( NAME ) then", "case NAME ( NAME ) :", "case NAME ( NAME ) - >",
	}},
	{"a `case` begins with a statement: to wait for a condition, write `case await c`", []string{
		"case NAME >", "case NAME <", "case NAME >=", "case NAME <=", "case NAME !=", "case NAME ==", "case not", "case NAME and", "case NAME or",
	}},
	{"for a time-out, reset a `clock` and write `case await timer >= 5`", []string{"case timeout", "timeout NUMBER", "case after NUMBER"}},
	{"the last branch of a `select` or an `if` is `else`", []string{"^ default $", "^ otherwise $"}},
	{"reset a clock with `c := 0`", []string{"^ reset NAME"}},
	{"write `fairness none`, `fairness weak` or `fairness strong`", []string{"^ fair weak", "^ fair strong", "^ weak fairness", "^ strong fairness"}},
	{"write `acquire(m)` before the statements, and `release(m)` after them", []string{"~ ^ with NAME do", "~ ^ with NAME {", "~ ^ with NAME :"}},
	{"a procedure returns one value: pass the others through `var` parameters", []string{"return NAME ,", "return NUMBER ,"}},
	{"separate the parts with commas, as in `print(\"x is\", x)`", []string{"( TEXT +"}},
	{"a `select` has no braces and no `do`: write `select case … case … end`", []string{"select {", "select do"}},
	{"to wait and then act in one step, write `atomic do await c; … end`", []string{"^ < await", "^ ⟨ await", "await NAME then", "await NAME = NUMBER then"}},
	{oneStep, []string{"atomic (", "^ < NAME", "⟩"}},
	{"an ellipsis is not a statement: write `skip`", []string{"^ .. .", "^ …"}},
	{"a range has two dots, as in `0..3`", []string{".. .", "NUMBER to NUMBER ]"}},
	{anyInt, []string{"any in [", "any in {", "any (", "any NUMBER"}},
	{"for a free choice, write `any` as the condition", []string{"if *", "while *", "if ( *", "while ( *"}},
	{"an array is declared by its size, and its cells count from 0: write `array a[4] := 0`", []string{"array NAME [ NUMBER .."}},
	{length, []string{". length", ". size"}},
	{OneDimension, []string{"] ["}},
	{LocalArray, []string{"local array"}},
	{Record, []string{":= { NAME :", ":= { NAME :=", ":= { NAME =", ":= [ NAME |", "~ ^ type NAME = record", "~ ^ type NAME is record", "~ ^ type NAME struct"}},
	{enum, []string{"^ mtype =", "enum NAME {", "enum NAME =", "enum NAME :=", "enum NAME :", "enum NAME NAME"}},
	{channel, []string{"channel NAME =", "channel NAME :=", "channel NAME of", "channel NAME (", "channel NAME :"}},
	{semaphore + ", one at a time", []string{"semaphore NAME (", "semaphore NAME ,", "semaphore NAME := NUMBER ,"}},
	{"locks, conditions and clocks have no initial value: write `lock m`", []string{"lock NAME :=", "lock NAME =", "condition NAME :=", "clock NAME :=", "clock NAME ="}},
	{"parameters and results have no types: write `procedure f(x, var y) do … end`",
		[]string{"procedure NAME ( NAME NAME", "procedure NAME ( NAME :", "procedure NAME ( var NAME :", ") returns", ") : int", ") : integer", ") : bool", ") : boolean"}},
	{"a call names its arguments alone, as in `f(x)`: the procedure says which are `var`", []string{"( var NAME", ", var NAME", "( & NAME", ", & NAME", "( ref NAME"}},
	{CountingLoop, []string{"for NAME in range (", "for NAME in NAME do", "for NAME in NUMBER to", "for NAME in NAME to", "NUMBER step", "NAME step NUMBER", "NUMBER by", "downto"}},
	{"`in` belongs to `any`, `for`, quantifiers and threads; to test a range, write `0 <= x and x <= 3`", []string{"assert NAME in", "await NAME in", "if NAME in", "while NAME in"}},
	{"`assert` takes a condition and no message: put the reason in a comment", []string{", TEXT"}},
	{"`if` is a statement and has no value: write `if c then x := a else x := b end`", []string{":= if", ":= NUMBER if", ":= NAME if NAME else"}},
	{"a thread has no parameters: write `thread p do … end`, or `thread p[i in 0..2] do … end` for several", []string{"thread NAME ("}},
	{"`local` goes with an assignment, one variable at a time: write `local t := 0`", []string{"local NAME ,", "local NAME ;", "local NAME $", "local NAME end"}},
	{"a constant has no type: write `const N := 3`", []string{"const NAME NAME", "const NAME :"}},
	{"separate the names with commas, as in `exclusive x, y`", []string{"exclusive NAME NAME"}},
	{"assign one variable at a time; for a single step, write `atomic do x := 1; y := 2 end`", []string{"^ NAME , NAME :=", "^ ( NAME , NAME ) :="}},
	{"a number is written without separators, as in `1000`", []string{"NUMBER , 000"}},
	{"write `*` to multiply", []string{"NUMBER ( NAME", "NUMBER ( NUMBER"}},
	{"there is no `++` or `--`: write `x := x + 1`, as a statement of its own", []string{"^ + +", ":= NAME + +", ":= + +", "[ NAME + +"}},
	{"there is no `+` before a single operand: leave it out", []string{":= +", "( +"}},
	{"to compare for difference, write `!=`, without a space", []string{"not =", "= ! NUMBER"}},
	{"`<=` and `>=` are written without a space", []string{"< =", "> ="}},
	{Assignment, []string{"^ NAME = :", "^ NAME := =", "^ NAME : -"}},
	{"only a variable or an array cell can be assigned, and it stands on the left: `x := 1`", []string{"^ NUMBER :=", "^ NAME + NUMBER :=", "^ NAME - NUMBER :="}},
	{"a name cannot have a prime: write `x1` or `x_new`", []string{"NAME '"}},
	{"`skip` takes no parentheses", []string{"skip ("}},
	{"this `*/` closes no comment; `/* */` does not nest, and `(* *)` does", []string{"* /"}},
	{"a line needs no `\\` to go on: end it with an operator, or begin the next with one", []string{`\ $`}},
	{"there are no powers: write `x * x`", []string{"²", "³"}},
	{"a program ends without a full stop", []string{"end . $", "NUMBER . $"}},
	{"to receive from a channel, write `receive(c, x)`", []string{"^ < - NAME", ":= < - NAME"}},
	{thread, []string{"] proctype"}},
}

// A Token lists the names by which a pattern may ask for it: its text as written
// and in lower case, its standard spelling or its class, and ^ or $.
type Token [4]string

// ForPhrase advises on the error at line[fault]. The line begins with a ^ and ends with a $.
func ForPhrase(line []Token, fault int) string {
	for _, p := range phrases {
		if slices.ContainsFunc(p.patterns, func(pattern string) bool { return fits(strings.Fields(pattern), line, fault) }) {
			return p.advice
		}
	}
	return ""
}

func fits(pattern []string, line []Token, fault int) bool {
	first, last := max(0, fault-len(pattern)+1), fault
	if pattern[0] == "~" {
		pattern, first, last = pattern[1:], 0, len(line)
	}
	for start := first; start <= last && start+len(pattern) <= len(line); start++ {
		if slices.EqualFunc(pattern, line[start:start+len(pattern)], func(want string, t Token) bool { return slices.Contains(t[:], want) }) {
			return true
		}
	}
	return false
}
