package automaton

import (
	"iter"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// ActionEffect is the paper's action_effect for the actions of a thread's
// automaton, by the zipper's rules. A choice yields a state for each value. An
// action that is blocked, is stuck or fails an assertion yields none.
func ActionEffect(t *lang.Thread) Effect[*lang.Stmt, lang.State] {
	return func(action *lang.Stmt, s lang.State) iter.Seq[lang.State] { return zipper.Successors(t, action, s) }
}
