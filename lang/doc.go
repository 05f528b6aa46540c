// Package lang turns Zipper source into a tree and back, and gives
// expressions their values.
//
// [Decode] turns the bytes of a file into text and [Parse] turns text into a
// [Program]. Parse always returns a tree, even beside diagnostics, so that an
// editor has something to work on; only a program without diagnostics may run.
//
// The tree is the paper's. The text
//
//	while e do x := true; y := false end
//
// is While(e, Seq(Assign, Assign)). Whatever the language adds to the paper is
// a leaf statement or a declaration.
//
// A long sequence or elif chain is as deep as it is long, always along
// [Stmt.Second], and so is a chain of operators, along [Expr.X]. Code that
// walks a tree must loop on these two, as [Stmt.All] and [Expr.All] do. It may
// recurse into the other fields, whose depth the parser limits.
package lang
