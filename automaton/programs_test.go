package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"zipperlang/automaton"
	"zipperlang/lang"
)

func parse(t testing.TB, source string) *lang.Program {
	t.Helper()
	program, diagnostics := lang.Parse(source)
	if len(diagnostics) > 0 {
		t.Fatalf("%.200s: %v", source, diagnostics)
	}
	return program
}

func mainGraph(t testing.TB, p *lang.Program, view automaton.View, allNodes bool) *automaton.Graph {
	t.Helper()
	g, err := automaton.NewGraph(p.Threads[0], view, automaton.ClosureOptions{AllNodes: allNodes})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

const (
	exhaustiveSize = 6
	randomPrograms = 200
	largestRandom  = 32 // statements; the oracle's sets hold 64 nodes
)

// corePrograms returns every program of up to exhaustiveSize statements over a
// small alphabet, then larger random ones over a wider alphabet.
var corePrograms = sync.OnceValue(func() []stmt {
	conditions := []expr{{variable: "x"}, {variable: "y"}}
	bySize := [][]stmt{1: {empty{}, assign{"x", "true"}, assign{"x", "false"}}}
	for size := 2; size <= exhaustiveSize; size++ {
		var programs []stmt
		for _, c := range bySize[size-1] {
			programs = append(programs, while{conditions[0], c}, while{conditions[1], c})
		}
		for left := 1; left < size-1; left++ {
			for _, c1 := range bySize[left] {
				for _, c2 := range bySize[size-1-left] {
					programs = append(programs, seq{c1, c2}, cond{conditions[0], c1, c2}, cond{conditions[1], c1, c2})
				}
			}
		}
		bySize = append(bySize, programs)
	}
	all := slices.Concat(bySize...)
	random := rand.New(rand.NewPCG(1, 2))
	for range randomPrograms {
		all = append(all, randomStmt(random, exhaustiveSize+1+random.IntN(largestRandom-exhaustiveSize)))
	}
	return all
})

func oneOf[T any](random *rand.Rand, options ...T) T { return options[random.IntN(len(options))] }

func randomStmt(random *rand.Rand, size int) stmt {
	value := oneOf[val](random, "true", "true", "true", "false", "false", "false", "null")
	variable := oneOf(random, "x", "y")
	e := oneOf(random, expr{variable: variable}, expr{variable: variable}, expr{constant: value})
	switch {
	case size == 1:
		return oneOf[stmt](random, empty{}, assign{variable, value}, assign{variable, value})
	case size == 2 || random.IntN(6) == 0:
		return while{e, randomStmt(random, size-1)}
	}
	left := 1 + random.IntN(size-2)
	c1, c2 := randomStmt(random, left), randomStmt(random, size-1-left)
	return oneOf[stmt](random, seq{c1, c2}, seq{c1, c2}, cond{e, c1, c2})
}

// startStates has each way for two conditions to go, and for one to be stuck.
var startStates = []state{{"true", "true"}, {"true", "false"}, {"false", "true"}, {"false", "false"}, {"", "true"}, {"true", "null"}}

func (e expr) String() string   { return e.variable + string(e.constant) }
func (empty) String() string    { return "skip" }
func (c assign) String() string { return c.vr + " := " + string(c.vl) }
func (c seq) String() string    { return fmt.Sprintf("(%v; %v)", c.c1, c.c2) }
func (c cond) String() string   { return fmt.Sprintf("if %v then %v else %v end", c.e, c.c1, c.c2) }
func (c while) String() string  { return fmt.Sprintf("while %v do %v end", c.e, c.c) }
