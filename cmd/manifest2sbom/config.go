package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/config"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/spool"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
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
	// then be a stranger's, and cannot reach beyond that folder.
	confinedTo string
	// report holds what is wrong with it.
	report graph.Report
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

func (s *settings) on(flag string) bool {
	return s.Bool(flag) || slices.Contains(s.fromFile[flag], "true")
}

// foundFileCorrects reports whether a file that was found, and not named, changes
// what the inputs say.
func (s *settings) foundFileCorrects() bool {
	flags := []string{"source-name", "source-version", "source-supplier", "author", "exclude-scope", "no-dev"}
	setsFlag := slices.ContainsFunc(flags, func(flag string) bool { return s.fromFile[flag] != nil })
	return s.confinedTo != "" && (setsFlag || len(s.config.Rules) > 0)
}

// loadSettings reads the file that -c names, or else the one that is found for the
// first path.
func loadSettings(c *cli.Context, paths []string) *settings {
	s := &settings{Context: c, fromFile: map[string][]string{}, file: c.String("config")}
	if s.file == "" && !c.Bool("no-config") {
		s.file, s.confinedTo = findConfig(c.String("root"), paths)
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
		if !c.IsSet(setting.Flag) && (!writes(setting) || findFlag(setting.Flag, c.Command) != nil) {
			s.adopt(setting)
		}
	}
	return s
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
	if !staysIn(root, dir) {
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

// adopt takes a setting, with its path starting at the file's folder.
func (s *settings) adopt(setting config.Setting) {
	const advice = "a configuration that was found, and not named with -c, cannot"
	prefix, path := pathIn(setting)
	path = strings.TrimPrefix(path, "file://")
	if path = strings.ReplaceAll(path, `\`, "/"); path != "" {
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(s.file), path)
		}
		path = filepath.Clean(path)
	}
	switch {
	case s.confinedTo == "":
	case setting.Flag == "maven-repo" && path == "":
		s.report.Warnf(setting.At, "untrusted-config", "%s turn on the network, so %s is not used; give it as --maven-repo", advice, setting.Value)
		return
	case path == "" || staysIn(s.confinedTo, path):
	case writes(setting):
		s.report.Errorf(setting.At, "untrusted-config", "%s write to %s, outside the work tree; give it as --%s", advice, setting.Value, setting.Flag)
		return
	default:
		s.report.Warnf(setting.At, "untrusted-config", "%s read %s, outside the work tree; give it as --%s", advice, setting.Value, setting.Flag)
		return
	}
	if path != "" {
		setting.Value = prefix + asArgument(path)
	}
	s.fromFile[setting.Flag] = append(s.fromFile[setting.Flag], setting.Value)
}

func writes(setting config.Setting) bool { return setting.Flag == "output" || setting.Flag == "report" }

// asArgument writes a path as a user would type it, and so that it cannot be
// taken for a format or for standard output.
func asArgument(path string) string {
	shown := rootfs.Shown(path)
	if format, file := splitOutput(shown); format != "" || file == "" {
		return "./" + shown
	}
	return shown
}

// pathIn splits a setting into the path in it, if any, and what stands before.
func pathIn(setting config.Setting) (prefix, path string) {
	switch setting.Flag {
	case "output":
		if format, path := splitOutput(setting.Value); format != "" {
			return format + "=", path
		}
		fallthrough
	case "report", "root":
		if setting.Value != "-" {
			return "", setting.Value
		}
	case "maven-repo", "qompoter-repo":
		if !isRemote(setting.Value) {
			return "", setting.Value
		}
	}
	return "", ""
}

// isRemote tells a URL, or git's "user@host:", from a folder.
func isRemote(location string) bool {
	login, _, _ := strings.Cut(location, ":")
	isSCP := strings.Contains(login, "@") && !strings.Contains(login, "/") && login != location && !strings.Contains(location, "..")
	return isSCP || strings.Contains(location, "://") && !strings.HasPrefix(strings.ToLower(location), "file:") && !strings.ContainsAny(login, "./")
}

// staysIn reports whether a path, which need not exist, is inside a folder once
// its links are followed. Git's own folder does not count: it holds hooks.
func staysIn(dir, path string) bool {
	rest := ""
	resolved, err := filepath.EvalSymlinks(path)
	for errors.Is(err, fs.ErrNotExist) && path != filepath.Dir(path) {
		path, rest = filepath.Dir(path), filepath.Join(filepath.Base(path), rest)
		resolved, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return false
	}
	rel, err := filepath.Rel(dir, filepath.Join(resolved, rest))
	return err == nil && filepath.IsLocal(rel) && !slices.Contains(strings.Split(strings.ToLower(filepath.ToSlash(rel)), "/"), ".git")
}
