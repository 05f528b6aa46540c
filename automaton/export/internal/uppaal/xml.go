package uppaal

import (
	"fmt"
	"strings"
	"unicode"
)

const header = `<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' 'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>
`

// escape also replaces the characters that XML cannot hold, which a printed text may have.
func escape(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, text))
}

func (m *model) xml() string {
	var b strings.Builder
	ids := 0
	for _, t := range m.templates {
		locations := t.arrange()
		for _, l := range locations {
			l.id, ids = ids, ids+1
		}
		t.write(&b, locations)
	}
	fmt.Fprintf(&b, "\t<system>%s</system>\n\t<queries>\n", escape(m.system()))
	for _, q := range m.queries {
		fmt.Fprintf(&b, "\t\t<query>\n\t\t\t<formula>%s</formula>\n\t\t\t<comment>%s</comment>\n\t\t</query>\n", escape(q.formula), escape(q.comment))
	}
	return header + "<nta>\n\t<declaration>" + escape(m.globalDeclarations(b.String())) + "</declaration>\n" + b.String() + "\t</queries>\n</nta>\n"
}

func (t *template) write(b *strings.Builder, locations []*location) {
	fmt.Fprintf(b, "\t<template>\n\t\t<name>%s</name>\n", t.name)
	if t.hasIndex() {
		fmt.Fprintf(b, "\t\t<parameter>const int %s</parameter>\n", t.Index().Text)
	}
	fmt.Fprintf(b, "\t\t<declaration>%s</declaration>\n", escape(t.localDeclarations()))
	for _, l := range locations {
		fmt.Fprintf(b, "\t\t<location id=\"id%d\" x=\"%d\" y=\"%d\">\n", l.id, l.x, l.y)
		y := l.y - lineHeight/2
		for _, text := range l.labels() {
			text.write(b, point{-margin - text.width(), y})
			y += text.height()
		}
		b.WriteString([...]string{urgent: "\t\t\t<urgent/>\n", committed: "\t\t\t<committed/>\n"}[l.urgency] + "\t\t</location>\n")
	}
	fmt.Fprintf(b, "\t\t<init ref=\"id%d\"/>\n", t.initial.id)
	for _, l := range locations {
		for _, e := range l.edges {
			fmt.Fprintf(b, "\t\t<transition>\n\t\t\t<source ref=\"id%d\"/>\n\t\t\t<target ref=\"id%d\"/>\n", l.id, e.to.id)
			at := e.labelPlace
			for _, text := range e.labels() {
				text.write(b, at)
				at.y += text.height()
			}
			for _, nail := range e.nails {
				fmt.Fprintf(b, "\t\t\t<nail x=\"%d\" y=\"%d\"/>\n", nail.x, nail.y)
			}
			b.WriteString("\t\t</transition>\n")
		}
	}
	b.WriteString("\t</template>\n")
}

func (l label) write(b *strings.Builder, at point) {
	element, kind := "label", ` kind="`+l.kind+`"`
	if l.kind == "name" {
		element, kind = l.kind, ""
	}
	fmt.Fprintf(b, "\t\t\t<%s%s x=\"%d\" y=\"%d\">%s</%[1]s>\n", element, kind, at.x, at.y, escape(l.text))
}
