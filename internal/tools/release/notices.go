package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const noticesName = "THIRD_PARTY_NOTICES.txt"

// Some distributions take this text out of GOROOT.
//
//go:embed licences/Go.txt
var goLicence string

// notices holds the licence text of each bundled component, by its name and version.
type notices map[string]string

func writeNotices(path, goPackage string, target platform, npmFolders []string) error {
	n := notices{}
	if goPackage != "" {
		if err := n.addGo(goPackage, target); err != nil {
			return err
		}
	}
	for _, folder := range npmFolders {
		if err := n.addNpm(folder); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, n.text(), 0o644)
}

// text prints a licence once for all components that have it word for word.
func (n notices) text() []byte {
	names := slices.Sorted(maps.Keys(n))
	sharing := map[string][]string{}
	for _, name := range names {
		sharing[n[name]] = append(sharing[n[name]], name)
	}
	var b bytes.Buffer
	b.WriteString("This package of Zipper contains the following software by others, each under its own terms.\n")
	rule := strings.Repeat("=", 78)
	for _, name := range names {
		if group := sharing[n[name]]; group[0] == name {
			fmt.Fprintf(&b, "\n%s\n%s\n%s\n\n%s\n", rule, strings.Join(group, "\n"), rule, strings.TrimSpace(n[name]))
		}
	}
	return b.Bytes()
}

// addGo adds the modules that are linked into a program, and Go itself.
func (n notices) addGo(program string, target platform) error {
	listing, err := target.goTool("list", "-buildvcs=false", "-deps", "-json=Dir,Module", program)
	if err != nil {
		return err
	}
	n["Go (runtime, standard library and WebAssembly support)"] = goLicence
	// A package may have terms of its own, in any folder up to its module's.
	folders := map[string][]string{}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var pkg struct {
			Dir    string
			Module *struct {
				Path, Version, Dir string
				Main               bool
			}
		}
		if err := decoder.Decode(&pkg); err != nil {
			return err
		}
		if m := pkg.Module; m != nil && !m.Main {
			name := m.Path + " " + m.Version
			for dir := pkg.Dir; strings.HasPrefix(dir, cmp.Or(m.Dir, pkg.Dir)); dir = filepath.Dir(dir) {
				folders[name] = append(folders[name], dir)
			}
		}
	}
	for name, list := range folders {
		slices.Sort(list)
		if err := n.addFolders(name, slices.Compact(list)...); err != nil {
			return err
		}
	}
	return nil
}

var licenceFile = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|notice|patents|third.?party.?notices)([-_.](mit|bsd|apache[-.0-9]*))?(\.txt|\.md|\.rst)?$`)

// addFolders adds a component whose terms are files in the given folders.
func (n notices) addFolders(name string, folders ...string) error {
	var texts []string
	for _, folder := range folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return err
		}
		for _, entry := range entries {
			if entry.IsDir() || !licenceFile.MatchString(entry.Name()) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return err
			}
			texts = append(texts, strings.TrimSpace(strings.ReplaceAll(string(text), "\r\n", "\n")))
		}
	}
	if len(texts) == 0 {
		return fmt.Errorf("%s has no licence file in %s, so it cannot be bundled", name, folders[0])
	}
	n[name] = strings.Join(texts, "\n\n")
	return nil
}
