package lang

// A sequence nests the statements of a block to the right as they come.
type sequence struct {
	root, tail *Stmt // the first and the last Seq; the last still lacks its Second
	last       *Stmt
	// extent is that of the last statement, parentheses included.
	extent Span
}

// add appends the statement just read to the innermost block.
func (p *parser) add(s *Stmt, start int) {
	if p.surveying {
		return
	}
	q := &p.pending
	if q.last != nil {
		seq := p.newStmt(Seq, q.extent.Start)
		if seq.First = q.last; q.root == nil {
			q.root = seq
		} else {
			q.tail.Second = seq
		}
		q.tail = seq
	}
	q.last, q.extent = s, p.since(start)
	if len(p.blocks) == 0 && p.afterThread == (Span{}) {
		p.afterThread = q.extent
	}
}

// takeSequence returns the pending statements or, if there are none, an Empty at offset.
func (p *parser) takeSequence(offset int) *Stmt {
	q := p.pending
	p.pending = sequence{}
	switch {
	case q.last == nil:
		return p.implicitEmpty(offset)
	case q.root == nil:
		return q.last
	}
	for seq := q.root; seq != nil; seq = seq.Second {
		seq.Span.End = q.extent.End
	}
	q.tail.Second = q.last
	return q.root
}
