package uppaal_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
)

// This file reads the part of UPPAAL's language that the export writes. As in
// UPPAAL, an index or a value out of range, or a division by zero, aborts.

type state []int32

type frame struct {
	state      state
	arguments  []int64
	isDeadlock func() bool
}

type expr func(*frame) int64

// A name stands for a cell or cells of the state, a value, a location or a function.
type name struct {
	cell, cells int
	low, high   int64
	isClock     bool
	isMeta      bool
	value       expr
	function    expr
	channel     *channel
}

type channel struct{ isUrgent bool }

type scope struct {
	names map[string]*name
	outer *scope
}

func (s *scope) inner() *scope { return &scope{map[string]*name{}, s} }

func (s *scope) define(word string, n *name) {
	if s.find(word) != nil {
		panic(word + " is defined twice")
	}
	s.names[word] = n
}

func (s *scope) find(word string) *name {
	for ; s != nil; s = s.outer {
		if n := s.names[word]; n != nil {
			return n
		}
	}
	return nil
}

var (
	comments = regexp.MustCompile(`//.*`)
	tokens   = regexp.MustCompile(`[A-Za-z_][\w.]*|\d+|&&|\|\||[=!<>]=|\S`)
)

type parser struct {
	*scope
	rest []string
	// readsClock is set once a clock has been named.
	readsClock bool
}

func newParser(s *scope, text string) *parser {
	return &parser{scope: s, rest: append(tokens.FindAllString(comments.ReplaceAllString(text, ""), -1), "")}
}

func (p *parser) next() (token string) {
	token, p.rest = p.rest[0], p.rest[1:]
	return token
}

func (p *parser) accept(token string) bool {
	if p.rest[0] != token {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		panic(fmt.Sprintf("expected %q before %q", token, p.rest))
	}
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func constant(n int64) expr { return func(*frame) int64 { return n } }

var levels = [][]string{{"||"}, {"&&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}}

var operations = map[string]func(x, y int64) int64{
	"==": func(x, y int64) int64 { return truth(x == y) }, "!=": func(x, y int64) int64 { return truth(x != y) },
	"<": func(x, y int64) int64 { return truth(x < y) }, "<=": func(x, y int64) int64 { return truth(x <= y) },
	">": func(x, y int64) int64 { return truth(x > y) }, ">=": func(x, y int64) int64 { return truth(x >= y) },
	"+": func(x, y int64) int64 { return x + y }, "-": func(x, y int64) int64 { return x - y },
	"*": func(x, y int64) int64 { return x * y }, "/": func(x, y int64) int64 { return x / y }, "%": func(x, y int64) int64 { return x % y },
}

func within(n, low, high int64) int64 {
	if n < low || n > high {
		panic(fmt.Sprintf("%d is outside %d..%d", n, low, high))
	}
	return n
}

func (p *parser) expr() expr {
	test := p.binary(0)
	if !p.accept("?") {
		return test
	}
	then := p.expr()
	p.expect(":")
	otherwise := p.expr()
	return func(f *frame) int64 {
		if test(f) != 0 {
			return then(f)
		}
		return otherwise(f)
	}
}

func (p *parser) binary(level int) expr {
	if level == len(levels) {
		return p.operand()
	}
	result := p.binary(level + 1)
	for slices.Contains(levels[level], p.rest[0]) {
		x, sign := result, p.next()
		y, operation := p.binary(level+1), operations[sign]
		switch sign {
		case "&&":
			result = func(f *frame) int64 { return truth(x(f) != 0 && y(f) != 0) }
		case "||":
			result = func(f *frame) int64 { return truth(x(f) != 0 || y(f) != 0) }
		default:
			result = func(f *frame) int64 { return within(operation(x(f), y(f)), math.MinInt32, math.MaxInt32) }
		}
	}
	return result
}

func (p *parser) operand() expr {
	switch token := p.next(); token {
	case "(":
		defer p.expect(")")
		return p.expr()
	case "!":
		x := p.operand()
		return func(f *frame) int64 { return truth(x(f) == 0) }
	case "-":
		x := p.operand()
		return func(f *frame) int64 { return within(-x(f), math.MinInt32, math.MaxInt32) }
	case "true", "false":
		return constant(truth(token == "true"))
	case "deadlock":
		return func(f *frame) int64 { return truth(f.isDeadlock()) }
	default:
		if n, err := strconv.ParseInt(token, 10, 32); err == nil {
			return constant(n)
		}
		return p.named(token)
	}
}

func (p *parser) named(word string) expr {
	n := p.find(word)
	switch {
	case n == nil:
		panic(word + " is not declared")
	case n.value != nil:
		return n.value
	case n.function != nil:
		p.expect("(")
		x := p.expr()
		p.expect(",")
		y := p.expr()
		p.expect(")")
		return func(f *frame) int64 { return n.function(&frame{arguments: []int64{x(f), y(f)}}) }
	}
	p.readsClock = p.readsClock || n.isClock
	cell := p.cell(n)
	return func(f *frame) int64 { return int64(f.state[cell(f)]) }
}

func (p *parser) cell(n *name) expr {
	if n.cells == 0 {
		return constant(int64(n.cell))
	}
	p.expect("[")
	defer p.expect("]")
	index := p.expr()
	return func(f *frame) int64 { return int64(n.cell) + within(index(f), 0, int64(n.cells-1)) }
}

func (p *parser) updates() (updates []func(*frame)) {
	for more := p.rest[0] != ""; more; more = p.accept(",") {
		n := p.find(p.next())
		cell := p.cell(n)
		p.expect("=")
		value := p.expr()
		updates = append(updates, func(f *frame) { f.state[cell(f)] = int32(within(value(f), n.low, n.high)) })
	}
	return updates
}

func (p *parser) typeName() *name {
	n := &name{isMeta: p.accept("meta"), low: math.MinInt16, high: math.MaxInt16}
	switch word := p.next(); word {
	case "bool":
		n.low, n.high = 0, 1
	case "clock":
		n.isClock, n.low, n.high = true, 0, 0
	case "urgent", "broadcast":
		if n.channel = (&channel{word == "urgent"}); word == "urgent" {
			p.expect("broadcast")
		}
		p.expect("chan")
	case "int":
		if p.accept("[") {
			n.low = p.expr()(nil)
			p.expect(",")
			n.high = p.expr()(nil)
			p.expect("]")
		}
	default:
		*n = *p.find(word)
	}
	return n
}

// declare reads declarations, and gives variables their cells in a network.
func (p *parser) declare(net *network) {
	for p.rest[0] != "" {
		isType, isConstant := p.accept("typedef"), p.accept("const")
		n, word := p.typeName(), p.next()
		p.define(word, n)
		switch {
		case p.accept("("):
			p.function(n)
			continue
		case isConstant:
			p.expect("=")
			n.value = constant(p.expr()(nil))
		case !isType && n.channel == nil:
			p.variable(n, net)
		}
		p.expect(";")
	}
}

func (p *parser) function(n *name) {
	outer := p.scope
	p.scope = &scope{names: map[string]*name{}}
	for i, end := range []string{",", ")"} {
		p.next()
		p.define(p.next(), &name{value: func(f *frame) int64 { return f.arguments[i] }})
		p.expect(end)
	}
	p.expect("{")
	p.expect("return")
	n.function, p.scope = p.expr(), outer
	p.expect(";")
	p.expect("}")
}

func (p *parser) variable(n *name, net *network) {
	if p.accept("[") {
		n.cells = int(p.expr()(nil))
		p.expect("]")
	}
	n.cell = len(net.initial)
	hasValue := p.accept("=")
	for i := range max(1, n.cells) {
		var value int64
		if hasValue {
			if n.cells > 0 {
				p.expect(map[bool]string{true: "{", false: ","}[i == 0])
			}
			value = p.expr()(nil)
		}
		if net.initial = append(net.initial, int32(within(value, n.low, n.high))); n.isClock {
			net.clocks = append(net.clocks, n.cell+i)
		} else if n.isMeta {
			net.metas = append(net.metas, n.cell+i)
		}
	}
	if hasValue && n.cells > 0 {
		p.expect("}")
	}
}
