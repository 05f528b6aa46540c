package dap

import (
	"slices"

	protocol "github.com/google/go-dap"

	"zipperlang/lang"
)

func (a *adapter) evaluate(arguments protocol.EvaluateArguments) (reply, error) {
	it, err := a.watch(arguments.Expression, arguments.FrameId)
	if err != nil {
		return reply{}, err
	}
	return reply{body: protocol.EvaluateResponseBody{Result: it.value, VariablesReference: a.referenceOf(it), IndexedVariables: it.cells.count}}, nil
}

// watch evaluates an expression in a frame or, for the id 0, outside all threads.
func (a *adapter) watch(text string, frameID int) (it item, err error) {
	f := a.run.outside()
	if frameID != 0 {
		if f, err = a.handles.frame(frameID); err != nil {
			return it, err
		}
	}
	e, err := a.run.parse(text, f)
	if err != nil {
		return it, err
	}
	return a.run.itemOf(e, f), nil
}

func (r *run) parse(text string, f frame) (*lang.Expr, error) {
	return r.program.ParseExpr(text, r.evaluator(f), f.loc.Stmt)
}

func (r *run) evaluator(f frame) *lang.Thread { return r.program.Threads[f.thread] }

// slotless are the kinds of name that an expression may have, and that stand for no part of the state.
var slotless = []lang.SymbolKind{lang.Constant, lang.EnumName, lang.ThreadIndex}

func (r *run) itemOf(e *lang.Expr, f frame) (it item) {
	t, state := r.evaluator(f), r.Now().State()
	switch {
	case e.Op == lang.Name && !slices.Contains(slotless, e.Symbol.Kind):
		it = r.wholeItem(t.Slot(e.Symbol))
	case e.Op == lang.Index:
		if slot, isInside := t.Locate(e, state); isInside {
			it = r.cellItem(slot)
			break
		}
		fallthrough
	default:
		value := t.Eval(e, state)
		if it.value = value.String(); value == lang.Null() && e.Op != lang.Literal {
			it.value += " (" + t.WhyNull(e, state) + ")"
		}
	}
	it.name = e.String()
	return it
}
