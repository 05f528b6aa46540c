package editor

import (
	"zipperlang/editor/internal/stepping"
	"zipperlang/editor/internal/wording"
	"zipperlang/zipper"
)

// An Inference is one application of a rule.
type Inference struct {
	Thread string `json:"thread"`
	Rule   string `json:"rule"`
	From   int    `json:"from"`
	To     int    `json:"to"`
	// Text and Span are those of the statement that the rule was applied to.
	Text string `json:"text"`
	Span Span   `json:"span"`
	// Premise and Conclusion state the rule in the paper's notation. An axiom has no premise.
	Premise    string `json:"premise"`
	Conclusion string `json:"conclusion"`
	// Explanation says in words what this application did.
	Explanation string `json:"explanation"`
}

// lastInferences takes the latest visible step, or nil.
func (s *Session) lastInferences(told *stepping.Telling) (last, lastVisible *Inference) {
	if told != nil {
		lastVisible = s.inference(told.Step, told.Text, told.Explanation())
	}
	switch step := s.now().Last; {
	case step.Rule == 0:
		return nil, nil
	case step.Rule != zipper.STick && step.From.IsVisible():
		return new(*lastVisible), lastVisible
	default:
		return s.inference(step, wording.Label(step.Stmt), stepping.Explain(step)), lastVisible
	}
}

func (s *Session) inference(step zipper.Step, text, explanation string) *Inference {
	premise, conclusion := stepping.Schema(step)
	return &Inference{
		Thread: s.threadName(step.Thread), Rule: step.Rule.String(), From: step.From.Node(), To: step.To.Node(),
		Text: text, Span: s.executed(step), Premise: premise, Conclusion: conclusion, Explanation: explanation,
	}
}
