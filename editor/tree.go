package editor

import (
	"cmp"
	"slices"
	"strings"

	"zipperlang/editor/internal/wording"
	"zipperlang/lang"
	"zipperlang/zipper"
)

// A Tree is a thread's syntax tree with the zipper's marker in it.
type Tree struct {
	Thread string `json:"thread"`
	// Focus is the number of the statement at the marker: ↓ if Before, else ↑.
	Focus  int  `json:"focus"`
	Before bool `json:"before"`
	// Nodes is in preorder. It is connected, and its first node is its root.
	Nodes []TreeNode `json:"nodes"`
	// Total counts the statements of the whole tree.
	Total int `json:"total"`
	// Path leads from the focus towards the root, and ends in PTop unless it is cut short.
	Path []Frame `json:"path"`
	// Term is the location in the paper's notation, abridged when long.
	Term string `json:"term"`
}

// A TreeNode is a statement of a [Tree].
type TreeNode struct {
	Number int `json:"number"`
	// Parent is the number of the parent, or -1 for the root of the whole tree.
	Parent int `json:"parent"`
	// Constructor is Seq, Cond, While, Assign, Empty, Choose, Assert, Await or Atomic,
	// or the name of a later [lang.StmtKind].
	Constructor string `json:"constructor"`
	Text        string `json:"text"`
	Span        Span   `json:"span"`
	// OnPath marks an ancestor of the focus, whose pointer the zipper has reversed.
	OnPath bool `json:"onPath,omitempty"`
	// Cut marks a statement whose parent or child is left out.
	Cut bool `json:"cut,omitempty"`
}

// A Frame is one constructor of a zipper path.
type Frame struct {
	// Constructor is PSeqLeft, PSeqRight, PCondLeft, PCondRight, PWhile or PTop,
	// or the name of a later [zipper.PathKind].
	Constructor string `json:"constructor"`
	// Number is that of the statement with the hole, or -1 for PTop.
	Number int `json:"number"`
	// Text is the constructor with its arguments, and "·" for the rest of the path.
	Text string `json:"text"`
}

// Tree returns a thread's tree, or the maxNodes statements of it that are nearest to the marker.
func (s *Session) Tree(threadName string, maxNodes int) (*Tree, error) {
	thread, err := s.doc.threadIndex(threadName)
	if err != nil {
		return nil, err
	}
	at := s.now().At(thread)
	focus := s.loc(thread, at)
	shown := nearest(focus, maxNodes, treeNeighbours)
	tree := &Tree{
		Thread: threadName, Focus: focus.Number, Before: at.Before, Total: len(s.doc.locations()[thread]),
		Term: "Loc " + argument(focus.Stmt) + " " + parenthesized(pathTerm(focus.Path)),
	}
	onPath := map[*zipper.Loc]bool{}
	for l := focus; shown[l]; l = l.Path.Parent {
		onPath[l.Path.Parent] = true
		tree.Path = append(tree.Path, Frame{l.Path.Kind.String(), parentNumber(l), frameTerm(l.Path, "·")})
	}
	for l := range shown {
		tree.Nodes = append(tree.Nodes, TreeNode{
			Number: l.Number, Parent: parentNumber(l), Constructor: constructor(l.Stmt),
			Text: wording.Label(l.Stmt), Span: Span(l.Stmt.Span), OnPath: onPath[l],
			Cut: slices.ContainsFunc(treeNeighbours(l), func(n *zipper.Loc) bool { return !shown[n] }),
		})
	}
	slices.SortFunc(tree.Nodes, func(a, b TreeNode) int { return cmp.Compare(a.Number, b.Number) })
	return tree, nil
}

func parentNumber(l *zipper.Loc) int {
	if l.Path.Parent == nil {
		return -1
	}
	return l.Path.Parent.Number
}

func treeNeighbours(l *zipper.Loc) []*zipper.Loc {
	first, second := l.Children()
	return slices.DeleteFunc([]*zipper.Loc{first, l.Path.Parent, second}, func(n *zipper.Loc) bool { return n == nil })
}

// nearest returns start and the nodes closest to it, at most the given number unless that is zero.
func nearest[N comparable](start N, most int, neighbours func(N) []N) map[N]bool {
	found := map[N]bool{start: true}
	for queue := []N{start}; len(queue) > 0; queue = queue[1:] {
		for _, n := range neighbours(queue[0]) {
			if len(found) == most {
				return found
			}
			if !found[n] {
				found[n], queue = true, append(queue, n)
			}
		}
	}
	return found
}

// pathTerm writes a path in the paper's constructors, with "…" for all but the innermost few.
func pathTerm(path zipper.Path) string {
	const mostFrames = 3
	var frames []zipper.Path
	for ; path.Kind != zipper.PTop && len(frames) < mostFrames; path = path.Parent.Path {
		frames = append(frames, path)
	}
	term := "…"
	if path.Kind == zipper.PTop {
		term = "PTop"
	}
	for _, frame := range slices.Backward(frames) {
		term = frameTerm(frame, parenthesized(term))
	}
	return term
}

// frameTerm writes the innermost constructor of a path, with rest in the place of the others.
func frameTerm(path zipper.Path, rest string) string {
	if path.Kind == zipper.PTop {
		return "PTop"
	}
	parent := path.Parent.Stmt
	parts := []string{path.Kind.String()}
	if own := ownArgument(parent); own != "" {
		parts = append(parts, parenthesized(own))
	}
	switch path.Kind {
	case zipper.PSeqLeft, zipper.PCondLeft, zipper.PSelect, zipper.PCase:
		if parts = append(parts, rest); parent.Second != nil {
			parts = append(parts, argument(parent.Second))
		}
	case zipper.PSeqRight, zipper.PCondRight, zipper.PForNext, zipper.PSelectElse, zipper.PCaseNext:
		parts = append(parts, argument(parent.First), rest)
	case zipper.PTop, zipper.PWhile, zipper.PFor, zipper.PCall, zipper.PCallReturn, zipper.PLabel, zipper.PResume:
		parts = append(parts, rest)
	default:
		panic("editor: unknown kind of path")
	}
	return strings.Join(parts, " ")
}

// ownArgument returns what a path keeps of a statement besides the statements in it, or "".
func ownArgument(s *lang.Stmt) string {
	switch {
	case s.Kind == lang.Cond || s.Kind == lang.While:
		return wording.Expression(s.Expr)
	case s.Kind == lang.For:
		return strings.TrimPrefix(wording.Label(s), "for ")
	case s.Kind == lang.Label:
		return wording.Expression(s.Detail.Name)
	case slices.Contains([]lang.StmtKind{lang.Seq, lang.Select, lang.Case}, s.Kind):
		return ""
	default:
		return wording.Label(s)
	}
}

// argument writes a statement as the argument of a constructor.
func argument(s *lang.Stmt) string {
	switch {
	case s.Kind == lang.Empty:
		return "Empty"
	case slices.Contains([]lang.StmtKind{lang.Cond, lang.While, lang.For, lang.Select}, s.Kind):
		return "(" + wording.Label(s) + " …)"
	default:
		return "(" + wording.Label(s) + ")"
	}
}

func parenthesized(term string) string {
	if strings.Contains(term, " ") {
		return "(" + term + ")"
	}
	return term
}
