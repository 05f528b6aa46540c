// Package frames reads messages that each follow a Content-Length header, as those
// of the language server and of the debug adapter do.
package frames

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"zipperlang/lang"
)

// maxMessageBytes has room for the largest source with every byte escaped as \u0000.
const maxMessageBytes = 8 * lang.MaxSourceBytes

// A Frame is the body of a message, or the reason why one was skipped.
type Frame struct {
	Body []byte
	Err  error
	// Last marks the end of the input. Its Err is nil if that came between two messages.
	Last bool
}

// Read reads far ahead, so that a client may write a burst without reading meanwhile.
func Read(ctx context.Context, in io.Reader) <-chan Frame {
	const readAhead = 1 << 14
	frames := make(chan Frame, readAhead)
	go func() {
		r := frameReader{in: bufio.NewReaderSize(in, 64<<10)}
		for f := (Frame{}); !f.Last && ctx.Err() == nil; {
			f = r.next()
			select {
			case frames <- f:
			case <-ctx.Done():
			}
		}
	}()
	return frames
}

// A frameReader stands in for that of package jsonrpc2, which gives up at the
// first bad header and would allocate a gigabyte for one.
//
// After a mistake it trusts no length, but skips to the next line that ends in a
// Content-Length. No line of JSON does, since a string cannot span lines.
type frameReader struct {
	in *bufio.Reader
	// lost is set from a mistake to the next good header, so that one mistake gives one error.
	lost bool
}

var (
	lengthHeader = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)content-length:[ \t]*([0-9]+)$`) })
	otherHeader  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z0-9-]+:`) })
)

func (r *frameReader) next() Frame {
	length, started := "", false
	for {
		line, err := r.line()
		if err != nil {
			return r.end(err, !r.lost && (started || len(line) > 0))
		}
		switch match := lengthHeader().FindSubmatch(line); {
		case match != nil:
			length, started = string(match[1]), true
		case len(line) == 0 && length != "":
			return r.body(length)
		case otherHeader().Match(line):
			started = true
		case !r.lost && (started || len(line) > 0):
			r.lost = true
			return Frame{Err: errors.New("a message must begin with a header that gives its Content-Length in bytes")}
		}
	}
}

// line returns the next line without its line break or, of a long one, the end.
func (r *frameReader) line() ([]byte, error) {
	const kept = 128
	var line []byte
	for {
		part, err := r.in.ReadSlice('\n')
		line = append(line, part[max(0, len(part)-kept):]...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimRight(line, " \t\r\n"), err
		}
		line = line[len(line)-kept:]
	}
}

func (r *frameReader) body(digits string) Frame {
	length, err := strconv.Atoi(digits)
	if r.lost = err != nil || length > maxMessageBytes; r.lost {
		return Frame{Err: fmt.Errorf("a message of %s bytes is over the limit of %d MiB", digits, maxMessageBytes>>20)}
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(r.in, body); err != nil {
		return r.end(err, true)
	}
	return Frame{Body: body}
}

func (r *frameReader) end(err error, insideMessage bool) Frame {
	switch {
	case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
		return Frame{Last: true, Err: fmt.Errorf("cannot read from the client: %w", err)}
	case insideMessage:
		return Frame{Last: true, Err: errors.New("the input ended inside a message")}
	default:
		return Frame{Last: true}
	}
}
