package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"strings"
	"sync"
	"unicode"

	"zipperlang/lang"
	"zipperlang/zipper"
)

// resultFormat is the "format" field of the JSON of a run and of a check.
const resultFormat = 1

// A resultWriter writes JSON piece by piece, since encoding/json would hold a
// whole trace in memory and would sort a[10] before a[2]. The first
// error of a write ends a trace early, and comes back from Flush.
type resultWriter struct {
	*bufio.Writer
	program     *lang.Program
	lines       func() *lang.Lines // built on first use, since a result may name no place
	threadNames []string           // quoted
	slotNames   map[int]string     // quoted, with the colon
}

func newResultWriter(w io.Writer, p *lang.Program) *resultWriter {
	out := &resultWriter{Writer: bufio.NewWriter(w), program: p, slotNames: map[int]string{}}
	out.lines = sync.OnceValue(func() *lang.Lines { return lang.NewLines(p.Text) })
	for _, thread := range p.Threads {
		out.threadNames = append(out.threadNames, jsonString(thread.Name))
	}
	return out
}

// remark writes the fields that say something of one thread at one statement.
func (out *resultWriter) remark(thread int, stmt *lang.Stmt, message string) {
	line, column := out.lines().Position(stmt.Span.Start)
	fmt.Fprintf(out, `"thread":%s,"line":%d,"column":%d,"message":%s`, out.threadNames[thread], line, column, jsonString(message))
}

// list writes a further field whose value is an array.
func (out *resultWriter) list(field string, length int, writeItem func(i int)) {
	out.WriteString(`,"` + field + `":[`)
	for i := range length {
		if i > 0 {
			out.WriteByte(',')
		}
		writeItem(i)
	}
	out.WriteByte(']')
}

// strings writes a further field that lists texts, unless there are none.
func (out *resultWriter) strings(field string, texts []string) {
	if len(texts) > 0 {
		out.list(field, len(texts), func(i int) { out.WriteString(jsonString(texts[i])) })
	}
}

// time writes a further field if the program is timed.
func (out *resultWriter) time(time int64) {
	if out.program.Timed {
		fmt.Fprintf(out, `,"time":%d`, time)
	}
}

// variables writes a further field that maps names to values.
func (out *resultWriter) variables(field string, variables iter.Seq[zipper.Variable]) {
	out.WriteString(`,"` + field + `":{`)
	separator := ""
	for v := range variables {
		out.WriteString(separator)
		out.member(v.Slot, v.Name, v.JSON)
		separator = ","
	}
	out.WriteByte('}')
}

func (out *resultWriter) member(slot int, name string, value []byte) {
	quoted, known := out.slotNames[slot]
	if !known {
		quoted = jsonString(name) + ":"
		out.slotNames[slot] = quoted
	}
	out.WriteString(quoted)
	out.Write(value)
}

// jsonString quotes text. It leaves <, > and & as they are, and escapes all that a terminal would obey.
func jsonString(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // neither a string nor a Builder can fail
	var quoted strings.Builder
	for _, r := range strings.TrimSuffix(b.String(), "\n") {
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&quoted, `\u%04x`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return quoted.String()
}
