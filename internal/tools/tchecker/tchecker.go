// Package tchecker writes Fischer's protocol for TChecker, a peer of the timed search in tests and benchmarks.
package tchecker

import (
	"fmt"
	"strings"
)

// Fischer returns the model of the benchmark's fischer.zl, with the steps of one instant joined.
func Fischer(threads, write, pause int) string {
	const process = `process:P#
clock:1:x#
location:P#:idle{initial:}
location:P#:writing{invariant:x#<=WRITE}
location:P#:pausing{invariant:x#<=PAUSE}
location:P#:inside{labels:inside#}
edge:P#:idle:writing:tau{provided:owner==0 : do:x#=0}
edge:P#:writing:pausing:tau{do:x#=0;owner=#}
edge:P#:pausing:idle:tau{provided:x#>=PAUSE&&owner!=#}
edge:P#:pausing:inside:tau{provided:x#>=PAUSE&&owner==#}
edge:P#:inside:idle:tau{do:owner=0}
`
	model := fmt.Sprintf("system:fischer\nevent:tau\nint:1:0:%d:0:owner\n", threads)
	for i := 1; i <= threads; i++ {
		model += strings.NewReplacer("#", fmt.Sprint(i), "WRITE", fmt.Sprint(write), "PAUSE", fmt.Sprint(pause)).Replace(process)
	}
	return model
}

// Arguments asks tck-reach whether two threads of the model in a file can be inside at once.
func Arguments(file string) []string {
	return []string{"-a", "covreach", "-l", "inside1,inside2", file}
}

// IsSafe reads the answer.
func IsSafe(output string) bool { return strings.Contains(output, "REACHABLE false") }
