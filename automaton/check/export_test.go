package check

import "zipperlang/lang"

// NewEagerSearch applies the reductions however small the program is, and keeps their traces.
func NewEagerSearch(program *lang.Program, options Options) *Search {
	s := NewSearch(program, options)
	s.options.Plain, s.plain = true, newExplorer(s.plain.net.reduce(), options)
	return s
}

// NewImpatientSearch goes through all stages of a search, but leaves the first after a few states.
func NewImpatientSearch(program *lang.Program, options Options) *Search {
	s := NewSearch(program, options)
	s.plainFirst = 3
	return s
}
