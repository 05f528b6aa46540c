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
// is While(e, Seq(Assign, Assign)). What the language adds to the paper is a
// declaration, or a statement of another [StmtKind].
//
// [Thread.Body] is the tree that runs. In it, each [Call] holds its own copy of
// the procedure's body, with the spans of the written one, and a var parameter
// is replaced by what it stands for. So whoever runs or checks a program needs
// no stack, and tells variables apart by their slots, not by their symbols. The
// Body of a [ProcedureDecl] is as written, for editors: its variables have no
// slots, and its calls no copies.
//
// A long sequence, or chain of elif or case, is as deep as it is long, always along
// [Stmt.Second], and so is a chain of operators, along [Expr.X]. Code that
// walks a tree must loop on these two, as [Stmt.All] and [Expr.All] do. It may
// recurse into the other fields, whose depth the parser limits.
package lang
