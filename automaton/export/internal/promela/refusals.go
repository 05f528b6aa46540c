package promela

import (
	"fmt"
	"slices"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/automaton/internal/lowered"
	"zipperlang/internal/prose"
	"zipperlang/lang"
)

// checkForms refuses what SPIN has no notion of.
func checkForms(net *lowered.Network) *clike.Refusal {
	const untimed = "cannot export a timed program to Promela: SPIN has no time; export it with `--to uppaal`"
	p := net.Program
	for _, family := range net.Families {
		if timed := firstWith(family[0].Flow, lowered.Reset); timed != nil {
			return &clike.Refusal{Span: timed.Span, Message: untimed}
		}
	}
	for _, d := range p.Decls {
		if d.Kind == lang.ClockDecl {
			return &clike.Refusal{Span: d.Span, Message: untimed}
		}
		if d.Kind == lang.FairnessDecl && p.Fairness == lang.StrongFairness && mindsEndlessRuns(net) {
			return &clike.Refusal{Span: d.Span, Message: "cannot export `fairness strong`: SPIN has only weak fairness; " +
				"use `fairness weak`, under which whatever holds also holds under strong fairness"}
		}
	}
	if p.Timed { // by a delay that no thread has
		return &clike.Refusal{Message: untimed}
	}
	return nil
}

// checkCounts refuses what SPIN numbers in a byte, if there is too much of it.
func checkCounts(net *lowered.Network) *clike.Refusal {
	const mostProcesses, mostEnums = 255, 255
	room, beside := mostProcesses-1, "" // init is one
	if len(claimDecls(net.Program)) > 0 || mindsEndlessRuns(net) {
		room, beside = room-2, " beside the checks of invariants and properties"
	}
	if len(net.Threads) > room+1 {
		if extra := net.Threads[room+1]; extra.Decl != nil {
			message := fmt.Sprintf("cannot export the thread `%s`: SPIN has room for %d threads%s", extra.Name, room, beside)
			return &clike.Refusal{Span: extra.Decl.Names[0].Span, Message: message}
		}
	}
	for _, s := range net.Program.Symbols {
		if ordinal, _ := s.Value.Enum(); s.Kind == lang.EnumName && ordinal == mostEnums {
			message := fmt.Sprintf("cannot export the enum name `%s`: SPIN has room for %d; use constants for some", s.Name, mostEnums)
			return &clike.Refusal{Span: s.Definition, Message: message}
		}
	}
	return nil
}

// countQueueing refuses a model long before it could fill the memory. SPIN would take hours over it.
func (m *model) countQueueing(e *lowered.Edge, steps []step) {
	const mostCharacters = 4_000_000
	if !slices.Contains([]lowered.Op{lowered.Pop, lowered.Join, lowered.Signal, lowered.Notify, lowered.NotifyAll}, e.Op) {
		return
	}
	for s := range all(steps) {
		m.queueing += len(s.text)
	}
	if m.queueing > mostCharacters {
		m.Refuse(e.Source.Span, "cannot export this statement: with it, moving messages up and looking for waiters take more than "+
			prose.Number(mostCharacters)+" characters; use smaller channels or fewer threads")
	}
}
