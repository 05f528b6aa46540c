package fair

import "zipperlang/automaton/internal/task"

// An Edge is a move. Its label says which thread takes which edge of its flow automaton.
type Edge struct{ To, Label uint32 }

// A Graph holds the edges of nodes 0, 1, 2 and so on, and is filled in that
// order. It grows by pages and holds no pointer per node. The zero Graph is empty.
type Graph struct {
	// The edges of a node lie in one page, after those of the node before if that has the same page.
	pages [][]Edge
	ends  column[place]
	// open counts the edges of the node that is being filled.
	open      int
	edgeBytes int64
}

type place struct{ page, offset uint32 }

const smallestEdgePage, usualEdgePage = 1 << 6, 1 << 13

// Len returns the number of nodes that have been ended.
func (g *Graph) Len() int { return g.ends.length }

// Edges returns those from a node that has been ended.
func (g *Graph) Edges(node uint32) []Edge {
	end, start := g.ends.at(node), uint32(0)
	if end.offset == 0 {
		return nil
	}
	if node > 0 {
		if before := g.ends.at(node - 1); before.page == end.page {
			start = before.offset
		}
	}
	return g.pages[end.page][start:end.offset]
}

// Add gives node Len() a further edge.
func (g *Graph) Add(e Edge) {
	if size := g.pageNeeded(); size > 0 {
		g.turnPage(size)
	}
	last := &g.pages[len(g.pages)-1]
	*last = append(*last, e)
	g.open++
}

// pageNeeded returns the size of the page that one more edge takes, or 0 if it takes none.
func (g *Graph) pageNeeded() int {
	if len(g.pages) == 0 {
		return smallestEdgePage
	}
	last := g.pages[len(g.pages)-1]
	if len(last) < cap(last) {
		return 0
	}
	return max(min(2*cap(last), usualEdgePage), g.open+g.open/2)
}

func (g *Graph) turnPage(size int) {
	page := make([]Edge, 0, size)
	g.edgeBytes += task.SizeOf[Edge](size)
	if g.open > 0 {
		last := &g.pages[len(g.pages)-1]
		page = append(page, (*last)[len(*last)-g.open:]...)
		if len(*last) == g.open {
			g.edgeBytes -= task.SizeOf[Edge](cap(*last))
			*last = nil
		}
	}
	g.pages = append(g.pages, page)
}

// EndState ends the edges of node Len().
func (g *Graph) EndState() {
	var end place
	if last := len(g.pages) - 1; last >= 0 {
		end = place{uint32(last), uint32(len(g.pages[last]))}
	}
	g.ends.append(end)
	g.open = 0
}

// Bytes returns the memory that g holds.
func (g *Graph) Bytes() int64 { return g.edgeBytes + g.ends.bytes() }

// Growth returns the most by which one Add and one EndState can raise Bytes.
func (g *Graph) Growth() int64 { return task.SizeOf[Edge](g.pageNeeded()) + g.ends.growth() }

// A column is a list that grows without being copied.
type column[T any] struct {
	pages  []*[columnPage]T
	length int
}

const columnPage = 1 << 9

func (c *column[T]) at(i uint32) T { return c.pages[i/columnPage][i%columnPage] }

func (c *column[T]) append(item T) {
	if c.length == len(c.pages)*columnPage {
		c.pages = append(c.pages, new([columnPage]T))
	}
	c.pages[uint(c.length)/columnPage][uint(c.length)%columnPage] = item
	c.length++
}

func (c *column[T]) bytes() int64 { return task.SizeOf[T](len(c.pages) * columnPage) }

func (c *column[T]) growth() int64 {
	if c.length%columnPage != 0 {
		return 0
	}
	return task.SizeOf[T](columnPage)
}
