package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"zipperlang/cmd/zls/internal/report"
	"zipperlang/editor/lsp"
)

func (a *app) serveCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "serve",
		Short: "Be an editor's language server",
		Long:  "Speak the Language Server Protocol on standard input and output, as zls does without a command.",
		Args:  noArguments,
	}
	a.makeServer(c)
	return c
}

// makeServer lets a command serve, and take the flags that editors add of their own accord.
func (a *app) makeServer(c *cobra.Command) {
	c.Run = a.serve
	c.Flags().Bool("stdio", false, "serve on standard input and output, which is the default")
	c.Flags().String("clientProcessId", "", "ignored")
	cobra.CheckErr(c.Flags().MarkHidden("clientProcessId"))
}

func (a *app) serve(c *cobra.Command, _ []string) {
	if isTerminal(os.Stdin) {
		fmt.Fprintln(os.Stderr, "zls is waiting for an editor to speak to it. Press Ctrl-C, and see 'zls help' for its commands.")
	}
	if err := lsp.Serve(c.Context(), os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "zls:", report.Printable(err.Error()))
		a.raise(statusAtFault) // the protocol asks for 1
	}
}
