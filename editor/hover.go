package editor

import (
	"slices"
	"strings"
)

// A Hover describes the text in Span.
type Hover struct {
	Span     Span      `json:"span"`
	Sections []Section `json:"sections"`
}

// A Section is a titled part of a [Hover]. Nothing in it is markup.
type Section struct {
	Title string `json:"title"`
	// Lines are aligned for a font of fixed width.
	Lines []string `json:"lines"`
	// Source marks lines of Zipper, which may be highlighted.
	Source bool `json:"source,omitempty"`
}

// Hover describes the name and the statement or claim at offset, or returns nil if there is none.
func (b *Buffer) Hover(offset int) *Hover {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	var h Hover
	if place, procedure := b.doc.writtenAt(offset); place.Loc != nil {
		s := place.Stmt
		h = Hover{Span(s.Span), slices.Concat(b.describeThreadsAt(place.Loc), b.doc.describeWritten(place, procedure), b.describeClaim(Span(s.Span)))}
	} else if decl := b.doc.declarationAt(offset); decl != nil && isClaim(decl) && !b.doc.inComment(offset) {
		h = Hover{Span(decl.Span), b.describeClaim(Span(decl.Span))}
	}
	if name, found := b.doc.occurrenceAt(offset); found && (offset < name.Span.End || b.doc.blankAt(offset)) {
		h = Hover{Span(name.Span), append(b.describeName(name.Symbol), h.Sections...)}
	}
	if h.Sections == nil {
		return nil
	}
	return &h
}

func (d *Document) blankAt(offset int) bool { return offset >= len(d.text) || isBlank(d.text[offset]) }

// PlainText writes h for a client that shows no markup.
func (h *Hover) PlainText() string {
	var sections []string
	for _, s := range h.Sections {
		sections = append(sections, strings.Join(append([]string{s.Title}, s.Lines...), "\n  "))
	}
	return strings.Join(sections, "\n\n")
}

// Markdown writes h so that nothing in the user's text can act as markup.
func (h *Hover) Markdown() string {
	var sections []string
	for _, s := range h.Sections {
		text := "**" + escapeMarkdown(s.Title) + "**"
		if len(s.Lines) > 0 {
			language := "text"
			if s.Source {
				language = "zipper"
			}
			body, fence := strings.Join(s.Lines, "\n"), "```"
			for strings.Contains(body, fence) {
				fence += "`"
			}
			text += "\n" + fence + language + "\n" + body + "\n" + fence
		}
		sections = append(sections, text)
	}
	return strings.Join(sections, "\n")
}

var escapeMarkdown = strings.NewReplacer("_", `\_`, "*", `\*`, "[", `\[`, "]", `\]`, "<", `\<`, "`", "\\`").Replace
