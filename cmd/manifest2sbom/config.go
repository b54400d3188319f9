package main

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/config"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/spool"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// settings are the values of the flags. Those that neither the command line nor
// a variable sets come from the configuration file.
type settings struct {
	*cli.Context
	fromFile map[string][]string
	config   config.Config
	// file is the path of the configuration, or "".
	file string
	// confinedTo is the root folder, if the file was found and not named. It may
	// then be a stranger's, and cannot read beyond that folder.
	confinedTo string
	// writable are the folders below which such a file may write.
	writable []string
	// report holds what is wrong with it.
	report graph.Report
	// validate holds the inputs to their schemas while they are read.
	validate bool
}

func (s *settings) list(flag string) []string {
	if values, ok := s.fromFile[flag]; ok {
		return values
	}
	return s.StringSlice(flag)
}

func (s *settings) text(flag string) string {
	if values := s.fromFile[flag]; len(values) > 0 {
		return values[0]
	}
	return s.String(flag)
}

// publicText is text for a flag whose value goes into the outputs.
func (s *settings) publicText(flag string) string { return s.redacted(flag, s.text(flag)) }

// redacted removes the credentials from a flag's value, with a warning.
func (s *settings) redacted(flag, value string) string {
	clean := weburl.Redact(value)
	if clean != value {
		s.report.Warnf(graph.Position{}, "credential",
			"a URL in --%s holds a login or token, which is left out; remove it", flag)
	}
	return clean
}

func (s *settings) on(flag string) bool {
	return s.Bool(flag) || slices.Contains(s.fromFile[flag], "true")
}

// foundFileCorrects reports whether a file that was found, and not named, changes
// what the inputs say.
func (s *settings) foundFileCorrects() bool {
	flags := []string{"source-name", "source-version", "source-supplier", "author", "label", "exclude-scope", "no-dev"}
	setsFlag := slices.ContainsFunc(flags, func(flag string) bool { return s.fromFile[flag] != nil })
	return s.confinedTo != "" && (setsFlag || len(s.config.Rules) > 0)
}

// loadSettings reads the file that -c names, or else the one that is found for the
// first path.
func loadSettings(c *cli.Context, paths []string) *settings {
	s := &settings{Context: c, fromFile: map[string][]string{}, file: c.String("config")}
	if s.file == "" && !c.Bool("no-config") {
		s.file, s.confinedTo = findConfig(c.String("root"), paths)
		s.writable = append(namedFolders(paths), filepath.Dir(s.file))
	}
	if s.file == "" {
		return s
	}
	at := graph.Position{File: rootfs.Shown(s.file)}
	data, err := s.readFile()
	if err != nil {
		s.report.Errorf(at, "unreadable", "%v; give -c a readable file, or use --no-config", rootfs.Cause(err))
		return s
	}
	s.config = config.Parse(at.File, charset.Decode(data, at, &s.report), &s.report)
	s.report.Infof(at, "config", "read as the configuration")
	for _, setting := range s.config.Settings {
		isUnusedOutput := setting.Access.Writes() && findFlag(setting.Flag, c.Command) == nil
		if !c.IsSet(setting.Flag) && !isUnusedOutput {
			s.adopt(setting)
		}
	}
	return s
}

// namedFolders returns the real paths of the folders among the arguments.
func namedFolders(paths []string) (folders []string) {
	for _, path := range paths {
		info, statErr := os.Stat(path)
		dir, err := rootfs.Real(path)
		if statErr == nil && err == nil && info.IsDir() {
			folders = append(folders, dir)
		}
	}
	return folders
}

// findConfig returns the nearest file from the first path up to its root folder.
// Faults of the paths are left for the reading to report.
func findConfig(rootFlag string, paths []string) (file, root string) {
	dir := "."
	if len(paths) > 0 && paths[0] != "-" {
		dir = paths[0]
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			dir = filepath.Dir(dir)
		}
	}
	dir, err := rootfs.Real(dir)
	if err == nil {
		root, err = rootfs.Real(cmp.Or(rootFlag, rootfs.Default(dir)))
	}
	if err != nil {
		return "", ""
	}
	if !rootfs.Holds(root, dir) {
		dir = root
	}
	for ; ; dir = filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, config.Name)); err == nil {
			return filepath.Join(dir, config.Name), root
		}
		if dir == root || dir == filepath.Dir(dir) {
			return "", ""
		}
	}
}

func (s *settings) readFile() ([]byte, error) {
	if s.confinedTo == "" {
		file, err := os.Open(s.file)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		return spool.ReadAll(file, limit.Manifest)
	}
	root, err := rootfs.Open(s.confinedTo)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	name, err := filepath.Rel(s.confinedTo, s.file)
	if err != nil {
		return nil, err
	}
	return rootfs.ReadFile(root, filepath.ToSlash(name), limit.Manifest)
}
