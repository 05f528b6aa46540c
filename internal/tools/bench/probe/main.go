// Probe does one piece of work for the benchmark and prints the nanoseconds and
// the bytes allocated that it took. It builds natively and for WebAssembly.
//
//	probe check FILE [NAME=VALUE...]   search on one core, errors only
//	probe recheck FILE [NAME=VALUE...] the same, after a first search that is not counted
//	probe view VIEW FILE               parse and translate
//	probe go FILE                      the same for Go source, with go/parser and go/cfg
package main

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"runtime"
	"time"

	"golang.org/x/tools/go/cfg"

	"zipperlang/automaton"
	"zipperlang/automaton/check"
	"zipperlang/lang"
)

func main() {
	work, err := prepare(os.Args[1:])
	if err != nil {
		log.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	if err := work(); err != nil {
		log.Fatal(err)
	}
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	fmt.Println(elapsed.Nanoseconds(), after.TotalAlloc-before.TotalAlloc)
}

// prepare reads the input, which is not part of the work.
func prepare(args []string) (work func() error, err error) {
	switch {
	case len(args) >= 2 && args[0] == "check":
		text, err := os.ReadFile(args[1])
		return func() error { return search(string(text), args[2:]) }, err
	case len(args) >= 2 && args[0] == "recheck":
		if work, err = prepare(append([]string{"check"}, args[1:]...)); err != nil {
			return nil, err
		}
		return work, work()
	case len(args) == 3 && args[0] == "view":
		text, err := os.ReadFile(args[2])
		return func() error { return translate(string(text), automaton.View(args[1])) }, err
	case len(args) == 2 && args[0] == "go":
		text, err := os.ReadFile(args[1])
		return func() error { return translateGo(text) }, err
	default:
		return nil, errors.New("usage: probe [re]check FILE [NAME=VALUE...] | view VIEW FILE | go FILE")
	}
}

func parse(text string, settings ...lang.Setting) (*lang.Program, error) {
	program, diagnostics := lang.Parse(text, settings...)
	if len(diagnostics) > 0 {
		return nil, errors.New(diagnostics[0].Message)
	}
	return program, nil
}

func search(text string, assignments []string) error {
	var settings []lang.Setting
	for _, assignment := range assignments {
		setting, err := lang.ParseSetting(assignment)
		if err != nil {
			return err
		}
		settings = append(settings, setting)
	}
	program, err := parse(text, settings...)
	if err != nil {
		return err
	}
	result := check.Run(context.Background(), program, check.Options{ErrorsOnly: true, Workers: 1}, check.Limits{})
	if result.Verdict != check.Safe {
		return fmt.Errorf("the verdict is %s, not safe", result.Verdict)
	}
	return nil
}

func translate(text string, view automaton.View) error {
	program, err := parse(text)
	if err == nil {
		_, err = automaton.Graphs(program, view, automaton.ClosureOptions{})
	}
	return err
}

func translateGo(text []byte) error {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			cfg.New(function.Body, func(*ast.CallExpr) bool { return true })
		}
	}
	return nil
}
