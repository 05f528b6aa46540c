package promela

import (
	"cmp"
	"strings"
	"unicode"

	"zipperlang/internal/hoststack"
)

const (
	indent = "  "
	// Deeper nesting gets no more indentation, or the text would grow with its square.
	widestMargin = 120
	lineWidth    = 100
)

type printer struct{ strings.Builder }

func (p *printer) paragraph() {
	if !strings.HasSuffix(p.String(), "\n\n") {
		p.WriteByte('\n')
	}
}

func (p *printer) line(margin, text, comment string) {
	p.WriteString(margin + text)
	if comment != "" {
		p.WriteString(" " + asComment(comment))
	}
	p.WriteByte('\n')
}

var commentEnds = strings.NewReplacer("*/", "* /", "/*", "/ *")

// asComment keeps the text of a print from ending the comment.
func asComment(text string) string {
	printable := func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}
	return "/* " + commentEnds.Replace(commentEnds.Replace(strings.Map(printable, text))) + " */"
}

func (p *printer) steps(margin string, steps []step) { p.sequence(margin, margin, steps) }

// sequence prints steps, the first after its own margin.
func (p *printer) sequence(firstMargin, margin string, steps []step) {
	if len(margin) > widestMargin {
		hoststack.Unwind()
		firstMargin, margin = firstMargin[len(margin)-widestMargin:], margin[:widestMargin]
	}
	for i, s := range steps {
		switch {
		case s.isLabel && i < len(steps)-1:
			p.line(firstMargin[:len(firstMargin)-len(indent)], s.text+":", "")
		case s.isLabel:
			p.line(firstMargin, s.text+": skip;", "")
		case s.body != nil:
			p.atomic(firstMargin, margin, s)
		case s.options != nil:
			p.line(firstMargin, s.text, s.comment)
			for _, option := range s.options {
				p.option(margin, option)
			}
			p.line(margin, map[string]string{"if": "fi;", "do": "od;"}[s.text], "")
		default:
			p.line(firstMargin, s.text+s.separator(i == len(steps)-1), s.comment)
		}
		firstMargin = margin
	}
}

func (s step) separator(isLast bool) string {
	if s.isGuard && !isLast {
		return " ->"
	}
	return ";"
}

func (p *printer) option(margin string, steps []step) {
	const mostOnALine = 3
	if text, comment, ok := oneLine(steps, lineWidth-len(margin)); ok && len(steps) <= mostOnALine {
		p.line(margin, ":: "+text+";", comment)
	} else {
		p.sequence(margin+":: ", margin+"   ", steps)
	}
}

func (p *printer) atomic(firstMargin, margin string, s step) {
	if text, comment, ok := oneLine(s.body, lineWidth-len(margin+"atomic {  };")); ok {
		p.line(firstMargin, "atomic { "+text+" };", cmp.Or(comment, s.comment))
		return
	}
	p.line(firstMargin, "atomic {", s.comment)
	p.steps(margin+indent, s.body)
	p.line(margin, "};", "")
}

// oneLine joins simple steps, if they fit in room and only the last has a comment.
func oneLine(steps []step, room int) (text, comment string, ok bool) {
	for i, s := range steps {
		if s.body != nil || s.options != nil || s.isLabel || comment != "" || len(text) > room {
			return "", "", false
		}
		if text, comment = text+s.text, s.comment; i < len(steps)-1 {
			text += s.separator(false) + " "
		}
	}
	return text, comment, len(text) <= room
}
