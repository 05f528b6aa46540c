// Package advice knows what other languages, course notes and word processors
// write, and says how Zipper writes it.
//
// The parser decides that a text is wrong, and then asks here why it may have
// been written so: about one word, call, operator or character, or about the
// phrase around the error. So no entry can change what a valid program means.
// To teach it a notation, add a row to a table and a line to testdata/notations.txt
// of package lang.
package advice

// These are for notations that the parser recognises by their place in the grammar.
const (
	Assignment   = "to assign, write `:=`, as in `x := 1`"
	Parallel     = "`||` means `or`; " + parallel
	Comment      = "a comment starts with `//` or `#`"
	Dashes       = "`--` is two minus signs; " + Comment
	Hash         = "`#` starts a comment, which hides the rest of this line: “not equal” is `!=`"
	Temporal     = "`always`, `eventually`, `until` and `leadsto` belong in a `property`; anything else speaks of one state"
	Fraction     = "there are no fractions: numbers are 32-bit integers"
	Record       = "there are no records: give each field a variable or an array of its own, as in `point_x`"
	OneDimension = "arrays have one dimension: declare `array a[rows * width] := 0`, and write `a[i * width + j]`"
	LocalArray   = "arrays are shared, and none is `local`: declare one outside, with a part for each thread, and write `a[i * width + k]`"
	List         = "there are no list values: declare `array a[3] := 0`, then assign its cells"
	Text         = "there are no strings: text in `\"…\"` can only be printed, and `enum` declares named values"
	Type         = "variables have no type and need no declaration: just assign, as in `x := 0`"
	CountingLoop = "a counting loop is written `for i in 1..n do … end`; it goes up by 1, and `while` does the rest"
	Loop         = "a loop is written `while c do … end`"
	Braces       = "braces stand only for `do … end` or `then … end`; group statements with `( … )`, and state a condition with `assert c`"
)

const (
	parallel  = "to run statements in parallel, write `thread a do … end` and `thread b do … end`"
	oneStep   = "to make one step of several statements, write `atomic do … end`"
	thread    = "a process is written `thread p do … end`"
	procedure = "a function or procedure is written `procedure f(x, var y) do … end`"
	choice    = "to take any one of the branches that can run, write `select case await c; … case await d; … end`"
	branch    = "choose with `if c then … elif d then … else … end`"
	anyInt    = "to choose an integer, write `any in 0..3`"
	length    = "an array does not know its length: declare `const N := 3` and `array a[N] := 0`, then use `N`"
	implies   = "write `implies`"
	temporal  = "write `always`, `eventually`, `until` and `leadsto`, in a `property`"
	quantify  = "a quantifier is written `forall k in 0..2: c`, and so are `exists`, `count` and `sum`"
	enum      = "named values are declared as in `enum RED, GREEN`"
	channel   = "a channel is declared as `channel c`, or `channel c holds 2`"
	semaphore = "a semaphore is declared as `semaphore s := 1`"
	output    = "write `print(\"x is\", x)`"
	input     = "there is no input: write `x := any in 0..9`, or give `x` an initial value"
	term      = "the paper's terms are its notation for trees: write `skip` for Empty, `x := e` for Assign, `a; b` for Seq, " +
		"`if e then a else b end` for Cond, and `while e do a end` for While"
)
