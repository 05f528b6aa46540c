// Package examples holds the Zipper programs of this folder, for tools that
// offer them in a menu and for tests.
package examples

import (
	"embed"
	"strings"
)

//go:embed *.zl
var files embed.FS

// names is the order in which a course would take the programs.
var names = []string{
	"paper-while", "paper-two-empties", "gcd",
	"lost-update", "lost-update-locked", "unguarded-account",
	"peterson", "peterson-swapped",
	"philosophers-deadlock", "philosophers",
	"readers-writers", "alternating-bit", "river-crossing",
}

// A Program is one example.
type Program struct {
	// Name is the file's name without ".zl".
	Name string
	// Title is the comment on the first line.
	Title  string
	Source string
}

// All returns the examples, from the simplest on.
func All() []Program {
	all := make([]Program, len(names))
	for i, name := range names {
		data, err := files.ReadFile(name + ".zl")
		if err != nil {
			panic(err) // the files are part of the binary
		}
		firstLine, _, _ := strings.Cut(string(data), "\n")
		title := strings.TrimSpace(strings.TrimPrefix(firstLine, "//"))
		all[i] = Program{Name: name, Title: title, Source: string(data)}
	}
	return all
}
