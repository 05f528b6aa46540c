package dap

import (
	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/internal/prose"
	"zipperlang/zipper"
)

// threadID counts from 1, since clients take 0 for none.
func threadID(thread int) int { return thread + 1 }

func (a *adapter) threadOf(id int) (int, error) {
	if id < 1 || id > len(a.run.program.Threads) {
		return 0, wording.Refuse("The program has no thread with the id %d.", id)
	}
	return id - 1, nil
}

// threads lists those under way, and the one that was stopped in. A thread that cannot move says why.
func (a *adapter) threads() (reply, error) {
	const longestReason = 120
	threads := []protocol.Thread{}
	for thread := 0; a.run != nil && thread < len(a.run.program.Threads); thread++ {
		isStopped := a.motion == nil && a.halted != nil
		if !a.run.Now().Running(thread) && (!isStopped || a.halted.thread != thread) {
			continue
		}
		name := a.run.program.Threads[thread].Name
		if status, reason := a.run.Now().Status(thread); isStopped && status != stepping.Running {
			name += ": " + prose.Abridge(reason, longestReason)
		}
		threads = append(threads, protocol.Thread{Id: threadID(thread), Name: name})
	}
	return reply{body: protocol.ThreadsResponseBody{Threads: threads}}, nil
}

// A frame is a thread at its statement, or at one of the calls around that.
type frame struct {
	thread int
	loc    *zipper.Loc
}

// outside is the frame from which only shared names are seen.
func (r *run) outside() frame { return frame{0, r.Now().Locations(0)[0]} }

func (a *adapter) stackTrace(arguments protocol.StackTraceArguments) (reply, error) {
	thread, err := a.threadOf(arguments.ThreadId)
	if err != nil {
		return reply{}, err
	}
	node := a.run.Now().At(thread)
	at := node
	if a.halted == nil || !a.halted.byRule {
		at = node.Settled()
	}
	stack := []protocol.StackFrame{}
	calls := at.Loc.Calls()
	for level := 0; level <= len(calls); level++ {
		name := a.run.program.Threads[thread].Name
		if level < len(calls) {
			name = calls[level].Stmt.Detail.Name.String()
		}
		f := a.describeFrame(thread, at, name)
		if level == 0 {
			f.InstructionPointerReference = address(thread, node.Node())
		}
		if stack = append(stack, f); level < len(calls) {
			at = zipper.SyntConfig{Loc: calls[level], Before: true}
		}
	}
	first, end := page(len(stack), arguments.StartFrame, arguments.Levels)
	return reply{body: protocol.StackTraceResponseBody{StackFrames: stack[first:end], TotalFrames: len(stack)}}, nil
}

func (a *adapter) describeFrame(thread int, at zipper.SyntConfig, name string) protocol.StackFrame {
	f := protocol.StackFrame{Id: a.handles.addFrame(frame{thread, at.Loc}), Name: name, Source: a.source.describe()}
	if a.halted != nil && a.halted.byRule {
		f.Name += " " + at.String()
	}
	// Given an end as well, VS Code selects the statement, and the next key replaces it.
	f.Line, f.Column = a.place(offsetOf(at))
	return f
}

// offsetOf returns the start of a statement that is about to run, and the end of one that has.
func offsetOf(at zipper.SyntConfig) int {
	if at.Before {
		return at.Loc.Stmt.Span.Start
	}
	return at.Loc.Stmt.Span.End
}

// page returns the part of a list that a client asks for. A count of 0 means the rest.
func page(length, start, count int) (first, end int) {
	first = min(max(start, 0), length)
	if count <= 0 {
		return first, length
	}
	return first, first + min(count, length-first)
}
