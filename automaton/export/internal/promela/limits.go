package promela

import (
	"iter"
	"strings"

	"zipperlang/automaton/export/internal/clike"
	"zipperlang/internal/hoststack"
	"zipperlang/lang"
)

// This file keeps a model within the sizes that SPIN and pan have built in.

// all yields steps and everything in them.
func all(steps []step) iter.Seq[step] {
	return func(yield func(step) bool) { walk(steps, yield) }
}

func walk(steps []step, yield func(step) bool) bool {
	hoststack.Unwind()
	for _, s := range steps {
		if !yield(s) || !walk(s.body, yield) {
			return false
		}
		for _, option := range s.options {
			if !walk(option, yield) {
				return false
			}
		}
	}
	return true
}

// reads returns the names that a step uses, except as the target of its assignment.
func (s step) reads() []string {
	code := s.text[max(len(s.writes), strings.LastIndexByte(s.text, '"')+1):]
	return strings.FieldsFunc(code, func(r rune) bool { return strings.ContainsRune(signs, r) })
}

// signs holds all that can stand between the names and numbers of a step.
const signs = " ()[]+-*/%<>=!&|:,"

// noteUses records which names the model and each of its processes read.
func (m *model) noteUses() {
	for _, p := range m.processes {
		p.reads = map[string]bool{}
		for s := range all(p.body) {
			for _, name := range s.reads() {
				p.reads[name], m.reads[name] = true, true
			}
		}
	}
}

func (m *model) unreadGlobals() map[*lang.Symbol]bool {
	unread := map[*lang.Symbol]bool{}
	for _, v := range m.globals() {
		if s := v.Symbol; s != nil && !s.Hidden && s.Kind != lang.Channel && !m.reads[v.Name] {
			unread[s] = true
		}
	}
	return unread
}

const (
	// SPIN merges steps that need no interleaving, and gives up if one merged
	// step has more than 256 variables to restore: those that it assigns, and
	// the locals that it reads for the last time.
	mostRestores = 240
	// SPIN gives up on a few hundred fi or od with no statement between them.
	mostClosings = 40
)

// A pacer puts in a step that does nothing wherever one of those counts gets too high.
type pacer struct {
	model   *model
	isLocal map[string]bool
}

func (m *model) pace(p *process) {
	isLocal := map[string]bool{lowScratch: true, highScratch: true, cellScratch: true, placeScratch: true}
	for _, v := range p.locals {
		isLocal[v.Name] = true
		for _, flag := range v.Flags {
			isLocal[flag] = true
		}
	}
	p.body, _ = pacer{m, isLocal}.pace(p.body, 0, 1, &lang.Stmt{})
}

// pace takes the restores of the steps that may be merged with the first, and
// returns that count after the last.
func (p pacer) pace(steps []step, restores, depth int, source *lang.Stmt) ([]step, int) {
	hoststack.Unwind()
	var paced []step
	for i, s := range steps {
		if s.source != nil {
			source = s.source
		}
		own := p.restores(s)
		if own > mostRestores {
			p.model.Refuse(source.Span, "cannot export this statement: it reads more local variables than SPIN can handle in one step")
		}
		if startsOption := i == 0 && depth > 1 && s.isGuard; startsOption {
			restores = 0 // a choice is never merged with what leads to it
		} else if restores+own > mostRestores {
			paced, restores = append(paced, step{text: always, comment: "keeps SPIN from merging too many steps"}), 0
		}
		restores += own
		if s.body != nil {
			s.body, restores = p.pace(s.body, restores, depth, source)
		}
		before := restores
		for j, option := range s.options {
			var after int
			s.options[j], after = p.pace(option, before, depth+1, source)
			restores = max(restores, after)
		}
		if paced = append(paced, s); s.options != nil && depth%mostClosings == 0 {
			paced = append(paced, skip)
		}
	}
	return paced, restores
}

func (p pacer) restores(s step) int {
	restored := map[string]bool{}
	for _, name := range s.reads() {
		if p.isLocal[name] {
			restored[name] = true
		}
	}
	if s.writes != "" {
		return len(restored) + 1
	}
	return len(restored)
}

// defaultVectorSize is the room for one state that pan has unless it is told otherwise.
const defaultVectorSize = 1024

// vectorSize returns a size in bytes that no state of the model exceeds.
func (m *model) vectorSize() int {
	const header, processHeader, padding, scratch = 64, 16, 3, 16
	sizeOf := func(variables []*clike.Variable) (total int) {
		for _, v := range variables {
			_, size := typeOf(v)
			for _, flag := range v.Flags {
				size += min(1, len(flag))
			}
			total += size*max(1, v.Cells) + padding
		}
		return total
	}
	total := header + min(1, len(m.claims))*(2*processHeader+len(m.Net.Threads)) + sizeOf(m.globals())
	for _, p := range m.processes {
		total += max(1, p.threads) * (processHeader + scratch + sizeOf(p.locals))
	}
	return total
}
