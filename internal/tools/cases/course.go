package cases

import "testing"

// A CourseCase is a program in the language of a concurrency course, and what the model says of it.
type CourseCase struct {
	Name, Source string
	Verdict      string
	// Errors are those of check --all.
	Errors []struct {
		Kind string
		Line int // 0 where the model gives none
	}
	EndlessWait bool
	Outcomes    []map[string]any
}

// Course returns every such case.
func Course(t testing.TB) []CourseCase {
	t.Helper()
	return load(t, "testdata/course", func(name, source string) CourseCase { return CourseCase{Name: name, Source: source} })
}
