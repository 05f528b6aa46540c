package dap

import (
	"slices"

	"zipperlang/editor/internal/wording"
)

// handles numbers what a client may ask about, from 1. They hold until the program moves.
type handles struct {
	frames []frame
	lists  []list
}

// A list is the contents of a scope or an array, made only as far as it is looked at.
type list struct {
	count   int
	isArray bool
	at      func(int) item
}

func listOf(items []item) list { return list{len(items), false, func(i int) item { return items[i] }} }

var errStaleHandle = wording.Refuse("That is of an earlier stop.")

func (h *handles) addFrame(f frame) int {
	if !slices.Contains(h.frames, f) {
		h.frames = append(h.frames, f)
	}
	return slices.Index(h.frames, f) + 1
}

func (h *handles) addList(l list) int {
	h.lists = append(h.lists, l)
	return len(h.lists)
}

func (h *handles) frame(id int) (frame, error) { return lookUp(h.frames, id) }

func (h *handles) list(id int) (list, error) { return lookUp(h.lists, id) }

func lookUp[T any](all []T, id int) (found T, err error) {
	if id < 1 || id > len(all) {
		return found, errStaleHandle
	}
	return all[id-1], nil
}
