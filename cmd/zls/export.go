package main

import (
	"errors"

	"github.com/spf13/cobra"

	"zipperlang/automaton/export"
	"zipperlang/lang"
)

func (a *app) exportCommand() *cobra.Command {
	var settings []lang.Setting
	var target string
	c := &cobra.Command{
		Use:   "export FILE --to promela|uppaal",
		Short: "Translate a program for SPIN or UPPAAL",
		Long: `Print a Promela model for SPIN, or a network of timed automata in UPPAAL's XML.
The Promela model has assertions, stuck steps, deadlock, invariants, starvation and
properties, but no time. The UPPAAL model has time, and a query each for assertions,
stuck steps, deadlock, conflicts and every invariant. Warnings are not exported.`,
		Example: `  zls export examples/peterson.zl --to promela > model.pml
  zls export examples/fischer.zl --to uppaal > model.xml`,
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(_ *cobra.Command, paths []string) error {
			if target == "" {
				return errors.New("needs a language to export to: add --to promela or --to uppaal")
			}
			a.export(paths[0], settings, target)
			return nil
		},
	}
	addSetFlag(c, &settings)
	addChoiceFlag(c, &target, "to", "the language to write", "promela", "uppaal")
	return c
}

func (a *app) export(path string, settings []lang.Setting, target string) {
	program := a.load(path, settings)
	if program == nil {
		return
	}
	write := export.Promela
	if target == "uppaal" {
		write = export.Uppaal
	}
	if refusal, ok := errors.AsType[*export.UnsupportedError](write(a.stdout, program)); ok {
		a.diagnose(path, program.Text, lang.Diagnostic{Span: refusal.Span, Message: refusal.Message})
	}
}
