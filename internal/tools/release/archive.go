package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A member is a file in an archive.
type member struct {
	name string // with forward slashes
	mode fs.FileMode
	data []byte
}

// gather reads the files at and below the patterns, which are relative to root.
func gather(root string, patterns ...string) ([]member, error) {
	folder := os.DirFS(root)
	var members []member
	add := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(folder, name)
		members = append(members, member{name, 0o644, data})
		return err
	}
	for _, pattern := range patterns {
		matches, err := fs.Glob(folder, pattern)
		if err != nil {
			return nil, err
		}
		for _, match := range matches {
			if err := fs.WalkDir(folder, match, add); err != nil {
				return nil, err
			}
		}
	}
	return members, nil
}

// writeArchive writes a .zip or .tar.gz that unpacks into one folder of the same name.
func writeArchive(path string, members []member) error {
	write, top := writeTarGz, strings.TrimSuffix(filepath.Base(path), ".tar.gz")
	if stem, isZip := strings.CutSuffix(top, ".zip"); isZip {
		write, top = writeZip, stem
	}
	var b bytes.Buffer
	if err := write(&b, top, members, commitTime()); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, b.Bytes(), 0o644)
}

// commitTime dates the members, so that one commit always gives the same archives.
func commitTime() time.Time {
	output, _ := exec.Command("git", "log", "-1", "--format=%cI").Output()
	if when, err := time.Parse(time.RFC3339, strings.TrimSpace(string(output))); err == nil {
		return when.UTC()
	}
	return time.Now().Truncate(time.Second)
}

func writeTarGz(w io.Writer, top string, members []member, when time.Time) error {
	compressor := gzip.NewWriter(w)
	archive := tar.NewWriter(compressor)
	for _, m := range members {
		header := &tar.Header{Name: top + "/" + m.name, Mode: int64(m.mode), Size: int64(len(m.data)), ModTime: when}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(m.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressor.Close())
}

func writeZip(w io.Writer, top string, members []member, when time.Time) error {
	archive := zip.NewWriter(w)
	for _, m := range members {
		header := &zip.FileHeader{Name: top + "/" + m.name, Method: zip.Deflate, Modified: when}
		header.SetMode(m.mode)
		file, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(m.data); err != nil {
			return err
		}
	}
	return archive.Close()
}
