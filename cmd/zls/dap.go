package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"zipperlang/editor/dap"
)

func (a *app) dapCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dap",
		Short: "Be an editor's debugger",
		Long:  "Speak the Debug Adapter Protocol on standard input and output.",
		Args:  noArguments,
		Run: func(c *cobra.Command, _ []string) {
			if isTerminal(os.Stdin) {
				fmt.Fprintln(os.Stderr, "zls dap is waiting for an editor to speak to it. Press Ctrl-C to end it.")
			}
			if err := dap.Serve(c.Context(), os.Stdin, os.Stdout); err != nil {
				a.fail("zls dap: %v", err)
			}
		},
	}
}
