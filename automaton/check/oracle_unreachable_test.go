package check_test

import (
	"slices"

	"zipperlang/automaton/check"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// reachInto marks what a case's first statement gets to, even where it would wait.
func (o *oracle) reachInto(m *zipper.Machine, thread int, opener *lang.Stmt) {
	o.reached[opener] = true
	if opener.Kind != lang.Atomic {
		return
	}
	// The rules show the inside only of an open case, so the opener is tried as a thread's whole body.
	program, alone := *o.program, *o.program.Threads[thread]
	alone.Body, alone.Phase = opener, lang.Setup
	program.Threads = slices.Clone(program.Threads)
	program.Threads[thread] = &alone
	attempt := zipper.NewMachine(&program)
	copy(attempt.State(), m.State())
	_ = attempt.Preview(thread, func(s *lang.Stmt) { o.reached[s] = true })
}

func (o *oracle) reachCases(m *zipper.Machine, thread int) {
	if at := m.At(thread).Loc; at.Stmt.Kind == lang.Select {
		for opener := range at.Openers() {
			o.reachInto(m, thread, opener.Stmt)
		}
	}
}

// reachStopped marks what daemons wait at. It is for the moment when they stop, before the final part writes.
func (o *oracle) reachStopped(m *zipper.Machine) {
	for thread := range o.program.Threads {
		if m.Stopped(thread) {
			o.reachInto(m, thread, m.At(thread).Loc.Stmt)
			o.reachCases(m, thread)
		}
	}
}

func (o *oracle) findUnreachable() {
	inSomeCall := map[int]bool{}
	for s := range o.reached {
		if s.Kind != lang.Seq && !s.Implicit {
			inSomeCall[s.Span.Start] = true
		}
	}
	for _, t := range o.program.Threads {
		o.findDeadStretches(t.Body, inSomeCall)
	}
}

func (o *oracle) findDeadStretches(block *lang.Stmt, inSomeCall map[int]bool) {
	for _, s := range flatten(block) {
		if !o.reached[s] && s.Kind != lang.Case {
			if !s.Implicit && !inSomeCall[s.Span.Start] {
				o.note(keyOf(check.Unreachable, s), 0)
			}
			return
		}
		for _, inner := range []*lang.Stmt{s.First, s.Second} {
			if inner != nil {
				o.findDeadStretches(inner, inSomeCall)
			}
		}
	}
}

func flatten(s *lang.Stmt) []*lang.Stmt {
	if s.Kind != lang.Seq {
		return []*lang.Stmt{s}
	}
	return append(flatten(s.First), flatten(s.Second)...)
}
