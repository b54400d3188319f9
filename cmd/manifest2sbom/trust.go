package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/command/config"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// adopt takes a setting of the configuration, with its path starting at the file's
// folder, unless the file is not trusted with it.
func (s *settings) adopt(setting config.Setting) {
	prefix, path := pathIn(setting)
	if path != "" {
		path = s.fromFileFolder(path)
	}
	if s.confinedTo != "" && !s.isHarmless(setting, path) {
		s.reportUntrusted(setting, path)
		return
	}
	if path != "" {
		setting.Value = prefix + asArgument(path)
	}
	s.fromFile[setting.Flag] = append(s.fromFile[setting.Flag], setting.Value)
}

// pathIn splits a setting into the path in it, if any, and what stands before.
func pathIn(setting config.Setting) (prefix, path string) {
	switch setting.Access {
	case config.ReadsLocation, config.FetchesLocation:
		path, _ = rootfs.FolderOf(setting.Value)
	case config.WritesOutput:
		prefix, path = splitOutput(setting.Value)
		if prefix != "" {
			prefix += "="
		}
	case config.ReadsFolder:
		path = setting.Value
	case config.WritesFile:
		if setting.Value != "-" {
			path = setting.Value
		}
	}
	return prefix, path
}

func (s *settings) fromFileFolder(path string) string {
	path = strings.ReplaceAll(strings.TrimPrefix(path, "file://"), `\`, "/")
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(filepath.Dir(s.file), path)
}

// isHarmless reports whether a stranger's file may have a setting, given the path in it.
func (s *settings) isHarmless(setting config.Setting, path string) bool {
	switch {
	case path == "":
		return setting.Access != config.FetchesLocation
	case setting.Access.Writes():
		return slices.ContainsFunc(s.writable, func(dir string) bool { return rootfs.Holds(dir, path) })
	}
	return rootfs.Holds(s.confinedTo, path)
}

// reportUntrusted fails the run for an output, which would otherwise go elsewhere.
func (s *settings) reportUntrusted(setting config.Setting, path string) {
	report := s.report.Warnf
	attempt := "read " + setting.Value + ", outside the work tree"
	switch {
	case path == "":
		attempt = "turn on the network, so " + setting.Value + " is not used"
	case setting.Access.Writes():
		report = s.report.Errorf
		attempt = "write to " + setting.Value + ", outside its own folder or in a VCS folder"
	}
	report(setting.At, "untrusted-config",
		"a configuration that was found, and not named with -c, cannot %s; give it as --%s", attempt, setting.Flag)
}

// asArgument writes a path as a user would type it, and so that it cannot be taken
// for anything else: a format, standard output or a URL.
func asArgument(path string) string {
	shown := rootfs.Shown(path)
	format, file := splitOutput(shown)
	folder, _ := rootfs.FolderOf(shown)
	if format != "" || file != shown || folder != shown {
		return "./" + shown
	}
	return shown
}
