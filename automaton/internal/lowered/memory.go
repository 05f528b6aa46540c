package lowered

import (
	"zipperlang/automaton/internal/task"
	"zipperlang/lang"
)

// These are allocated one by one, so their sizes are rounded up. An Extra is counted with a Bound.
const extraBytes, exprBytes = 64, 64

func unmetered(int64) {}

// withRoom returns a list that one more item can be appended to in place.
func withRoom[T any](b *builder, list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	size := len(list) + len(list)/4 + 8
	b.reserve(task.SizeOf[T](size))
	grown := append(make([]T, 0, size), list...)
	b.reserve(-task.SizeOf[T](len(list)))
	return grown
}

// attachedBytes returns what an edge refers to that the syntax tree does not hold.
func (e *Edge) attachedBytes() int64 {
	bytes := unwrittenBytes(e.Guard) + unwrittenBytes(e.Target) + unwrittenBytes(e.Value)
	if e.Extra == noExtra {
		return bytes
	}
	for _, operand := range e.Operands {
		bytes += 8 + unwrittenBytes(operand)
	}
	if b := e.Bound; b != nil {
		bytes += unwrittenBytes(b.Clock) + unwrittenBytes(b.Least) + unwrittenBytes(b.Most)
	}
	return bytes + extraBytes
}

func unwrittenBytes(e *lang.Expr) (bytes int64) {
	for ; e != nil && e.Span == (lang.Span{}); e = e.X {
		bytes += exprBytes + unwrittenBytes(e.Y)
	}
	return bytes
}
