package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	//go:embed licences/MIT.txt
	mitLicence string
	//go:embed licences/EPL-2.0.txt
	eclipseLicence string
)

// addNpm adds the package in a folder and all that it needs at run time. A
// folder outside node_modules is our own, and adds only what it needs.
func (n notices) addNpm(folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(filepath.Join(folder, "package.json"))
	if err != nil {
		return err
	}
	var manifest struct {
		Name, Version string
		Dependencies  map[string]string
	}
	if err := json.Unmarshal(data, &manifest); err != nil {
		return fmt.Errorf("%s: %w", folder, err)
	}
	switch name := manifest.Name + " " + manifest.Version; {
	case n[name] != "":
		return nil
	case manifest.Name == "@viz-js/viz":
		err = n.addViz(name, folder)
	case slices.Contains(strings.Split(filepath.ToSlash(folder), "/"), "node_modules"):
		err = n.addFolders(name, folder)
	}
	if err != nil {
		return err
	}
	for dependency := range manifest.Dependencies {
		found, err := findNpmPackage(folder, dependency)
		if err != nil {
			return err
		}
		if err := n.addNpm(found); err != nil {
			return err
		}
	}
	return nil
}

// findNpmPackage looks where Node does: in each node_modules from folder upwards.
func findNpmPackage(folder, name string) (string, error) {
	for dir := folder; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		candidate := filepath.Join(dir, "node_modules", name)
		if _, err := os.Stat(candidate); err == nil {
			return candidate, nil
		}
	}
	return "", fmt.Errorf("%s needs %s, which is not installed", folder, name)
}

var graphvizSource = regexp.MustCompile(`https://[^"]*/graphviz-([0-9.]+)\.tar\.gz`)

// addViz covers Viz.js and what is compiled into it, since it ships no licence file.
func (n notices) addViz(name, folder string) error {
	provenance, err := os.ReadFile(filepath.Join(folder, "lib", "provenance.json"))
	if err != nil {
		return err
	}
	source := graphvizSource.FindStringSubmatch(string(provenance))
	if source == nil {
		return fmt.Errorf("%s does not say which Graphviz it contains, and the notice must", name)
	}
	mit := func(holders ...string) string {
		return "Copyright (c) " + strings.Join(holders, "\nCopyright (c) ") + "\n\n" + mitLicence
	}
	n[name] = mit("Michael Daines")
	n["Expat (in Viz.js)"] = mit("1998-2000 Thai Open Source Software Center Ltd and Clark Cooper", "2001-2025 Expat maintainers")
	n["Emscripten and musl (in Viz.js)"] = mit("2010-2014 Emscripten authors", "2005-2020 Rich Felker, et al.")
	n["Graphviz "+source[1]+" (in Viz.js)"] = fmt.Sprintf(`Copyright (c) AT&T and the Graphviz contributors

Graphviz is included in object code form. Its source code is available under
the licence below, from https://graphviz.org/download/source/ and from
%s
The scripts that compiled it are at https://github.com/mdaines/viz-js.

%s`, source[0], eclipseLicence)
	return nil
}
