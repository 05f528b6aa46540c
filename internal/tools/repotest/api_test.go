package repotest

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var addToAPI = flag.Bool("promise", false, "add new exported names to api.txt")

// api.txt is the Go API that releases have promised. A line may be added, never changed or removed.
func TestTheGoAPIKeepsItsPromises(t *testing.T) {
	promised := strings.FieldsFunc(read(t, "api.txt"), func(r rune) bool { return r == '\n' })
	current := exportedAPI(t)
	for _, line := range promised {
		if !slices.Contains(current, line) {
			t.Errorf("promised, but changed or gone: %s", line)
		}
	}
	added := slices.DeleteFunc(current, func(line string) bool { return slices.Contains(promised, line) })
	switch {
	case *addToAPI:
		all := slices.Sorted(slices.Values(append(promised, added...)))
		if err := os.WriteFile("api.txt", []byte(strings.TrimSpace(strings.Join(all, "\n"))+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	case len(added) > 0:
		t.Errorf("unexport these, or promise them with: go test ./internal/tools/repotest -run API -promise\n%s", strings.Join(added, "\n"))
	}
}

func exportedAPI(t *testing.T) (lines []string) {
	t.Helper()
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: root}, "./...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatalf("the packages do not load: %v", err)
	}
	for _, pkg := range loaded {
		if pkg.Name == "main" || strings.Contains(pkg.PkgPath, "/internal/") {
			continue
		}
		for _, name := range pkg.Types.Scope().Names() {
			if object := pkg.Types.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(object)...)
			}
		}
	}
	return lines
}

// describe gives a line to a name, and one to each exported field and method of a type.
func describe(object types.Object) []string {
	name := object.Pkg().Name() + "." + object.Name()
	if constant, ok := object.(*types.Const); ok {
		return []string{fmt.Sprintf("%s %s = %s", name, typeText(object.Type()), constant.Val())}
	}
	named, isNamed := object.Type().(*types.Named)
	if _, isType := object.(*types.TypeName); !isType || !isNamed {
		return []string{name + " " + typeText(types.Unalias(object.Type()))}
	}
	lines := []string{name + " " + typeText(named.Underlying())}
	if fields, ok := named.Underlying().(*types.Struct); ok {
		lines[0] = name + " struct"
		for i := range fields.NumFields() {
			if field := fields.Field(i); field.Exported() {
				lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s.%s %s %s", name, field.Name(), typeText(field.Type()), fields.Tag(i))))
			}
		}
	}
	for method := range named.Methods() {
		if method.Exported() {
			lines = append(lines, fmt.Sprintf("%s.%s %s", name, method.Name(), typeText(method.Type())))
		}
	}
	return lines
}

func typeText(t types.Type) string { return types.TypeString(t, (*types.Package).Name) }
