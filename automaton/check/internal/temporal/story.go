package temporal

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"zipperlang/automaton/check/internal/ltl"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// names lists threads: "a", "a and b", "a, b, c and 5 more".
func names(program *lang.Program, threads []int) string {
	const most = 3
	var list []string
	for _, thread := range threads {
		list = append(list, program.Threads[thread].Name)
	}
	if len(list) > most+1 {
		list = append(list[:most], fmt.Sprintf("%d more", len(list)-most))
	}
	if last := len(list) - 1; last > 0 {
		return strings.Join(list[:last], ", ") + " and " + list[last]
	}
	return list[0]
}

// doing reads "a stays idle" or "a and b stay idle".
func doing(program *lang.Program, threads []int, one, many string) string {
	if len(threads) == 1 {
		many = one
	}
	return names(program, threads) + " " + many
}

func (ro *round) others(than int, test func(thread int, c conduct) bool) (threads []int) {
	for thread, c := range ro.conduct {
		if thread != than && test(thread, c) {
			threads = append(threads, thread)
		}
	}
	return threads
}

// tellStarvation says where a thread is held up and what the others do meanwhile.
func (ro *round) tellStarvation(f *Fault, hasProgress []bool) {
	program, own := ro.machine.Program(), ro.conduct[f.Thread]
	name, place := program.Threads[f.Thread].Name, prose.Code(ro.machine.Resolved(f.Thread, own.first.Stmt))
	place += " on line " + strconv.Itoa(lang.NewLines(program.Text).Line(own.first.Stmt.Span.Start))
	plight, here := "wait for ever at "+place, "waits here"
	if own.moves {
		plight, here = "go round "+place+" for ever", "goes round this loop"
	} else if !own.isEverUnable {
		plight, here = "be passed over for ever at "+place, "could go on from here, and never does"
	} else if own.isEverAble {
		here += ", and misses every chance to go on"
	}
	f.Notes = []Note{{f.Thread, own.first.Stmt, name + " " + here}}
	for i, call := range own.first.Calls() {
		if f.Notes = append(f.Notes, Note{f.Thread, call.Stmt, "called from here by " + name}); i == 0 {
			plight += ", in the call " + prose.Code(call.Stmt.Head())
		}
	}

	progressing := ro.others(f.Thread, func(_ int, c conduct) bool { return c.progress != nil })
	moving := ro.others(f.Thread, func(_ int, c conduct) bool { return c.moves })
	idle := ro.others(f.Thread, func(_ int, c conduct) bool { return !c.moves && c.first.Stmt.Kind == lang.Idle })
	kind, meanwhile := "starvation", "no other thread can move"
	switch {
	case len(progressing) > 0:
		meanwhile = doing(program, progressing, "keeps making progress", "keep making progress")
	case ro.rests && len(idle) > 0:
		meanwhile = doing(program, idle, "stays idle", "stay idle")
	case ro.rests:
	case len(moving) > 0 && !slices.ContainsFunc(moving, func(thread int) bool { return hasProgress[thread] }):
		// Without a progress of their own, nothing says that they are getting nowhere.
		meanwhile = doing(program, moving, "goes on", "go on")
	default:
		kind, meanwhile = "livelock", "no thread makes progress"
	}
	f.Message = fmt.Sprintf("%s: %s can %s, while %s", kind, name, plight, meanwhile)
	for _, thread := range progressing {
		f.Notes = append(f.Notes, Note{thread, ro.conduct[thread].progress, "meanwhile " + program.Threads[thread].Name + " gets here again and again"})
	}
}

// tellProperty says how a run breaks a formula, in the terms of its outermost operators.
func (ro *round) tellProperty(f *Fault, broken instance) {
	code := func(e *lang.Expr) string { return prose.Code(e.String()) }
	e, how := broken.expr, code(broken.expr)+" is false"
	switch {
	case e.Op == lang.LeadsTo:
		how = code(e.X) + " holds and " + code(e.Y) + " never follows"
	case e.Op == lang.Eventually && e.X.Op == lang.Always:
		how = code(e.X.X) + " is false again and again"
	case e.Op == lang.Eventually:
		how = code(e.X) + " never holds"
	case e.Op == lang.Always && e.X.Op == lang.Eventually:
		how = "from some point on " + code(e.X.X) + " never holds"
	case e.Op == lang.Always:
		how = code(e.X) + " does not always hold"
	}
	if f.Message = "property fails: there is a run on which " + how; broken.bindings != "" {
		f.Message += " (" + broken.bindings + ")"
	}
	program := ro.machine.Program()
	for thread, c := range ro.conduct {
		if ro.machine.Running(thread) && !c.moves {
			f.Notes = append(f.Notes, Note{thread, c.first.Stmt, program.Threads[thread].Name + " stays here for ever"})
		}
	}
}

func cure(fairness lang.Fairness) string {
	return fmt.Sprintf("; `fairness %s` would rule this out", fairness)
}

const possibleCure = "; `fairness strong` may rule this out"

func notBoolean(a *atom, s lang.State) string {
	value := a.view.Eval(a.expr, s)
	message := fmt.Sprintf("stuck: %s in this property is %s, not a Boolean", prose.Code(a.expr.String()), value)
	if value.IsNull() {
		message += ", because " + a.view.WhyNull(a.expr, s)
	}
	return message
}

func vacuous(p *premise, holdsLater bool) string {
	message := "this property holds only because " + prose.Code(p.of.X.String())
	if holdsLater {
		return message + " is false when the threads start; to ask it of every state, write `always (…)` around the `implies`"
	}
	return message + " never does; see that it is the condition you meant, and that the program can get there"
}

func tooLarge(err error) string {
	limit, _ := errors.AsType[*ltl.TooLargeError](err)
	return fmt.Sprintf("this property is too large to be judged: it has more than %s %s; split it into several", prose.Number(limit.Limit), limit.Of)
}
