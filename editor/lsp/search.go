package lsp

import (
	"context"
	"runtime/debug"
	"time"
)

const (
	// typingPause spares a search for every key of a word.
	typingPause = 50 * time.Millisecond
	// settingsPatience is how long a new document's search waits to learn its budget.
	settingsPatience = time.Second
	// mostLongSearches bounds the memory of many open documents. Every search has
	// its first slice at once, which is all that most need; then it waits its turn.
	mostLongSearches = 2
)

// A search is a document's check in the background.
type search struct {
	cancel   context.CancelFunc
	reported bool
}

func (d *document) stopSearch() {
	if d.search != nil {
		d.search.cancel()
		d.search = nil
	}
}

func (s *server) startSearch(d *document, delay time.Duration) {
	d.stopSearch()
	ctx, cancel := context.WithCancel(s.ctx)
	this, buffer, limits := &search{cancel: cancel}, d.buffer, d.budget.limits()
	d.search = this
	// tell has the loop note progress, unless this search has been replaced.
	tell := func(note func()) {
		s.post(func() {
			if d.search == this {
				note()
				s.runCommands(d)
			}
		})
	}
	go func() {
		select {
		case <-time.After(delay):
		case <-ctx.Done():
			return
		}
		isLong := false
		err := catch(func() {
			buffer.Check(ctx, limits, func(goesOn bool) {
				tell(func() { this.reported, d.owed = true, d.owed|searched })
				if goesOn && !isLong {
					isLong = acquire(ctx, s.longSearches)
				}
			})
		})
		tell(func() {
			d.stopSearch()
			s.complain(err)
		})
		if isLong {
			debug.FreeOSMemory() // an idle server would keep the states for minutes
			<-s.longSearches
		}
	}()
}
