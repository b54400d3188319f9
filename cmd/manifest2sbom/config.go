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
	"github.com/manifest2sbom/manifest2sbom/internal/config"
	"github.com/manifest2sbom/manifest2sbom/internal/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/text"
)

// settings are the values of the flags. Those that neither the command line nor
// a variable sets come from the configuration file.
type settings struct {
	*cli.Context
	fromFile map[string][]string
	config   config.Config
	// file is the real path of the configuration, or "".
	file string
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

// loadSettings reads the file that -c names, or else the one in the root folder
// of the first path.
func loadSettings(c *cli.Context, paths []string) *settings {
	s := &settings{Context: c, fromFile: map[string][]string{}}
	name, trusted := c.String("config"), true
	if name == "" {
		name, trusted = filepath.Join(rootOf(c, paths), config.Name), false
		if _, err := os.Lstat(name); err != nil || c.Bool("no-config") {
			return s
		}
	}
	at := graph.Position{File: rootfs.Shown(name)}
	dir, data, err := readConfig(name, trusted)
	if err != nil {
		s.report.Errorf(at, "unreadable", "%v; give -c a readable file, or use --no-config", rootfs.Cause(err))
		return s
	}
	s.file = filepath.Join(dir, filepath.Base(name))
	s.config = config.Parse(at.File, text.Decode(data, at, &s.report), &s.report)
	s.report.Infof(at, "config", "read as the configuration")
	for _, setting := range s.config.Settings {
		if !c.IsSet(setting.Flag) && (!writes(setting) || findFlag(setting.Flag, c.Command) != nil) {
			s.adopt(setting, dir, trusted)
		}
	}
	return s
}

func rootOf(c *cli.Context, paths []string) string {
	dir := "."
	if len(paths) > 0 && paths[0] != "-" {
		dir = paths[0]
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			dir = filepath.Dir(dir)
		}
	}
	if resolved, err := rootfs.Real(dir); err == nil {
		dir = rootfs.Default(resolved)
	}
	return cmp.Or(c.String("root"), dir)
}

func readConfig(name string, trusted bool) (dir string, data []byte, err error) {
	if dir, err = rootfs.Real(filepath.Dir(name)); err != nil {
		return "", nil, err
	}
	if trusted {
		file, err := os.Open(name)
		if err != nil {
			return "", nil, err
		}
		defer file.Close()
		data, err = limit.ReadAll(file, limit.Manifest)
		return dir, data, err
	}
	root, err := rootfs.Open(dir)
	if err != nil {
		return "", nil, err
	}
	defer root.Close()
	data, err = rootfs.ReadFile(root, config.Name, limit.Manifest)
	return dir, data, err
}

// adopt takes a setting, with its path starting at the file's folder. A file that
// was found and not named may be a stranger's, and cannot reach beyond that folder.
func (s *settings) adopt(setting config.Setting, dir string, trusted bool) {
	const advice = "a configuration that was found, and not named with -c, cannot"
	prefix, path := pathIn(setting)
	if path != "" && !filepath.IsAbs(path) {
		path = filepath.Join(dir, strings.ReplaceAll(path, `\`, "/"))
	}
	switch {
	case trusted:
	case setting.Flag == "maven-repo" && path == "":
		s.report.Warnf(setting.At, "untrusted-config", "%s turn on the network, so %s is not used; give it as --maven-repo", advice, setting.Value)
		return
	case path == "" || staysIn(dir, path):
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

// asArgument writes a path as a user would type it, unless that could be taken
// for a format or for standard output.
func asArgument(path string) string {
	if shown := rootfs.Shown(path); strings.Contains(shown, ".") && !strings.ContainsAny(shown, "=@") {
		return shown
	}
	return path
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
		if !strings.Contains(setting.Value, ":") || filepath.IsAbs(setting.Value) {
			return "", setting.Value
		}
	}
	return "", ""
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
