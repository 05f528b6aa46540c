// Package export writes programs' automata, runs and check results as text to
// read, as JSON, and in the languages of other tools: DOT for Graphviz, Mermaid,
// and Promela for SPIN.
//
// Every writer gives the same bytes for the same input. JSON is one object a
// line, with a "format" number; later releases may add fields. The text forms
// are for people, and their layout may change.
package export
