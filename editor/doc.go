// Package editor computes what any editor wants to show of a Zipper program, as
// plain data over byte offsets. It does no I/O, leaves no goroutine running and
// knows no protocol: the language server and the playground are both adapters over it.
//
// There are three layers:
//
//   - A [Document] is one version of a text. It never changes, and answers what
//     depends on the text alone: diagnostics, completion, rename, graphs.
//   - A [Session] steps a document's program forwards and back, and a [Check]
//     searches all its runs.
//   - A [Buffer] follows a text through its edits. It holds the current document,
//     session and report, and answers what combines them: hover, lenses, hints.
//
// Any offset is allowed, also one outside the text. The text of an error is a
// sentence for the user.
//
// Where a type has JSON tags, that form is part of the API. In it, every place in
// the text is a [Span] under the key "span", so that a host can convert them all
// to its own kind of position in one pass.
package editor
