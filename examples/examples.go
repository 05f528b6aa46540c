// Package examples holds the Zipper programs of this folder, for tools that
// offer them in a menu and for tests.
package examples

import (
	"embed"
	"strings"
)

//go:embed *.zl
var files embed.FS

// groups is the order in which a course would take the programs.
var groups = []struct {
	title string
	names []string
}{
	{"The paper", []string{"paper-statements", "paper-while", "paper-two-empties", "gcd"}},
	{"Races", []string{"lost-update", "outcomes", "lost-update-locked", "unguarded-account"}},
	{"Mutual exclusion", []string{
		"mutex-1-turns", "mutex-2-look-first", "mutex-3-claim-first", "mutex-4-back-off",
		"dekker", "peterson", "peterson-swapped", "test-and-set",
	}},
	{"Locks and semaphores", []string{
		"philosophers-deadlock", "philosophers", "semaphore-mutex", "bounded-buffer", "barrier", "sleeping-barber",
	}},
	{"Monitors, readers and writers", []string{"monitor-if", "monitor-while", "readers-writers", "writer-starves", "writer-served"}},
	{"Messages", []string{"server", "leader-election", "two-phase-commit", "ricart-agrawala", "alternating-bit", "lossy-channel"}},
	{"Time", []string{"bus-slots", "bus-drift", "timeout", "level-crossing", "fischer"}},
	{"Puzzles", []string{"river-crossing", "bridge"}},
}

// A Program is one example.
type Program struct {
	// Name is the file's name without ".zl".
	Name string
	// Title is the comment on the first line.
	Title  string
	Source string
	// Group is the topic under which a menu lists it.
	Group string
}

// All returns the examples group by group, from the simplest on.
func All() []Program {
	var all []Program
	for _, group := range groups {
		for _, name := range group.names {
			data, err := files.ReadFile(name + ".zl")
			if err != nil {
				panic(err) // the files are part of the binary
			}
			firstLine, _, _ := strings.Cut(string(data), "\n")
			title := strings.TrimSpace(strings.TrimPrefix(firstLine, "//"))
			all = append(all, Program{Name: name, Title: title, Source: string(data), Group: group.title})
		}
	}
	return all
}
