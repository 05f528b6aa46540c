package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

const (
	nvimArchive = "zipper-nvim.tar.gz"
	siteArchive = "zipper-site.zip"
)

// dist completes a folder that holds the .vsix files already. The site is built too.
func dist(folder, version string) error {
	names := []string{nvimArchive, siteArchive}
	if err := archiveNvim(filepath.Join(folder, nvimArchive)); err != nil {
		return err
	}
	if err := archiveSite(filepath.Join(folder, siteArchive)); err != nil {
		return err
	}
	for _, p := range platforms {
		if err := checkVsix(filepath.Join(folder, p.vsixName())); err != nil {
			return err
		}
		if err := archiveZls(folder, version, p); err != nil {
			return err
		}
		names = append(names, p.vsixName(), p.archiveName())
	}
	return writeChecksums(folder, names)
}

func (p platform) archiveName() string {
	if p.os == "windows" {
		return "zls-" + p.os + "-" + p.arch + ".zip"
	}
	return "zls-" + p.os + "-" + p.arch + ".tar.gz"
}

// vsixName uses VS Code's names for the platform.
func (p platform) vsixName() string {
	if p.os == "windows" {
		p.os = "win32"
	}
	if p.arch == "amd64" {
		p.arch = "x64"
	}
	return "zipper-" + p.os + "-" + p.arch + ".vsix"
}

func archiveEach(folder, version string, targets []string) error {
	if len(targets) == 0 {
		return archiveZls(folder, version, native())
	}
	for _, target := range targets {
		if err := archiveZls(folder, version, parsePlatform(target)); err != nil {
			return err
		}
	}
	return nil
}

func archiveZls(folder, version string, p platform) error {
	binary, err := p.buildZls(version)
	if err != nil {
		return err
	}
	n := notices{}
	if err := n.addGo(zlsPackage, p); err != nil {
		return err
	}
	members, err := gather(".", "README.md", "docs", "examples/*.zl")
	if err != nil {
		return err
	}
	members = append(members, member{p.executable(), 0o755, binary}, member{noticesName, 0o644, n.text()})
	path := filepath.Join(folder, p.archiveName())
	if err := writeArchive(path, members); err != nil {
		return err
	}
	fmt.Println("Wrote", path)
	return nil
}

// archiveNvim takes the folders that Neovim reads. The plugin bundles nothing, so it needs no notices.
func archiveNvim(path string) error {
	members, err := gather("editor/nvim", "after", "doc", "ftdetect", "ftplugin", "indent", "lsp", "lua", "plugin", "syntax")
	if err != nil {
		return err
	}
	if len(members) == 0 {
		return fmt.Errorf("editor/nvim holds no plugin to put in %s", path)
	}
	return writeArchive(path, members)
}

func archiveSite(path string) error {
	if _, err := os.Stat("www/dist/" + noticesName); err != nil {
		return fmt.Errorf("the site lacks its notices: %w", err)
	}
	members, err := gather("www/dist", "*")
	if err != nil {
		return err
	}
	return writeArchive(path, members)
}

func checkVsix(path string) error {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	defer func() { _ = archive.Close() }()
	if _, err := fs.Stat(archive, "extension/"+noticesName); err != nil {
		return fmt.Errorf("%s lacks its notices: %w", path, err)
	}
	return nil
}

// writeChecksums writes the form that sha256sum -c reads.
func writeChecksums(folder string, names []string) error {
	var b bytes.Buffer
	for _, name := range slices.Sorted(slices.Values(names)) {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return err
		}
		fmt.Fprintf(&b, "%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), b.Bytes(), 0o644)
}
