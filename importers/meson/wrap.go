package meson

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// vcsTypes are the kinds of wrap that name a repository.
var vcsTypes = map[string]string{"wrap-git": "git", "wrap-hg": "mercurial", "wrap-svn": "subversion"}

var knownKeys = []string{
	"directory", "wrapdb_version", "source_url", "source_fallback_url", "source_filename", "source_hash",
	"url", "revision", "clone-recursive",
	"patch_url", "patch_fallback_url", "patch_filename", "patch_hash", "patch_directory", "diff_files",
	// These are settings, and say nothing of the software.
	"depth", "push-url", "lead_directory_missing", "method",
}

// wrap is a wrap file. Its own section is the first of the file.
type wrap struct {
	section
	path, content string
	provide       section
	// missingTarget is where a redirect leads, if nothing is there.
	missingTarget string
}

func (w *wrap) name() string { return strings.TrimSuffix(path.Base(w.path), ".wrap") }

func (w *wrap) directory() string { return cmp.Or(w.get("directory").value, w.name()) }

// load parses a wrap, and follows it if it is a redirect. It returns nil after an error.
func load(in *importers.Input, file, content string) *wrap {
	sections, ok := parse(file, content, in.Report)
	if !ok {
		return nil
	}
	w := &wrap{section: sections[0], path: file, content: content}
	switch kind := w.section.name; {
	case kind == "wrap-redirect":
		return follow(in, w)
	case kind != "wrap-file" && vcsTypes[kind] == "":
		in.Report.Errorf(w.at, "syntax",
			"[%s] is no kind of wrap; start with [wrap-file], [wrap-git], [wrap-hg] or [wrap-svn]", kind)
		return nil
	case strings.ContainsAny(w.directory(), `/\`) || strings.Trim(w.directory(), ".") == "":
		in.Report.Errorf(w.get("directory").at, "bad-value",
			`%q is no name of a folder; give one as "directory"`, w.directory())
		return nil
	}
	for _, e := range w.entries {
		if !slices.Contains(knownKeys, e.key) {
			reportIgnored(in.Report, e.at, "key", e.key)
		}
	}
	for _, s := range sections[1:] {
		if s.name == "provide" {
			w.provide = s
		} else {
			reportIgnored(in.Report, s.at, "section", s.name)
		}
	}
	return w
}

// follow returns the wrap that a redirect stands for. That lies further down, so there is no loop.
func follow(in *importers.Input, redirect *wrap) *wrap {
	filename := redirect.get("filename")
	target := strings.ReplaceAll(filename.value, `\`, "/")
	if !fs.ValidPath(target) || !strings.Contains(target, "/subprojects/") || path.Ext(target) != ".wrap" {
		in.Report.Errorf(filename.at, "bad-value",
			`%q is no wrap of a subproject; write "filename = a/subprojects/b.wrap"`, filename.value)
		return nil
	}
	file := path.Join(path.Dir(redirect.path), target)
	content, ok := in.ReadText(file)
	if !ok {
		redirect.entries, redirect.missingTarget = nil, target
		return redirect
	}
	return load(in, file, content)
}

func reportIgnored(report *graph.Report, at graph.Position, what, name string) {
	report.Warnf(at, "unknown-key", "the %s %q is unknown to Meson and is left out; correct or remove it", what, name)
	report.Lose("", name, at.String()+": the "+what+" is unknown")
}
