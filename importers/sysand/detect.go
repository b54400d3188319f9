package sysand

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// fileKind is what an input is, if it is Sysand's at all.
type fileKind int

const (
	manifestKind fileKind = iota
	archiveKind
	lockKind
	workspaceKind
	modelKind
	modelWorkspaceKind
)

func kindOf(in *importers.Input) fileKind {
	const headBytes = 4 << 10
	head := "\n" + in.Content[:min(len(in.Content), headBytes)]
	startsLikeLock := strings.Contains(head, "\nlock_version =") && strings.Contains(head, "\n[[project]]")
	switch name := path.Base(in.Path); {
	case name == sysand.InfoFile:
		return manifestKind
	case strings.HasPrefix(in.Content, "PK") || path.Ext(name) == sysand.ArchiveEnding:
		return archiveKind
	case name == lockFile || name == oldLockFile || startsLikeLock:
		return lockKind
	case name == sysand.WorkspaceFile || strings.Contains(head, `"iris"`) && parse.HasKey(in.Content, "projects"):
		return workspaceKind
	case name == sysand.ModelFile || strings.Contains(head, "\nmanifest-version") && isModel(head):
		if isModelWorkspace(in.Content) {
			return modelWorkspaceKind
		}
		return modelKind
	}
	return manifestKind
}

func (importer) Detect(in *importers.Input) bool {
	switch kindOf(in) {
	case archiveKind:
		return path.Ext(in.Path) == sysand.ArchiveEnding || strings.Contains(in.Content, sysand.InfoFile)
	case lockKind:
		return !in.Searched || strings.Contains(in.Content, "lock_version")
	case workspaceKind:
		return isWorkspace(in.Content)
	case modelKind, modelWorkspaceKind:
		return isModel(in.Content)
	}
	return isManifest(in)
}

// isManifest tells Sysand's .project.json from that of other tools, most of
// which have a name and a version too.
func isManifest(in *importers.Input) bool {
	has := func(key string) bool { return parse.HasKey(in.Content, key) }
	if path.Base(in.Path) != sysand.InfoFile {
		if !strings.Contains(in.Content, `"usage"`) {
			return false // the cheap test first, since every named input is offered
		}
		return has("usage") && has("name") && has("version") && hasUsages(in.Content)
	}
	meta, _ := silenced(in).ReadText(path.Join(in.Dir(), sysand.MetaFile))
	switch {
	case parse.HasKey(meta, "index"), hasOwnScope(in.FS, in.Dir()):
		return true
	case has("usage") && (has("name") || has("version")) && hasUsages(in.Content):
		return true
	case !has("name") || !has("version") || !hasOnlyInfoKeys(in):
		return false
	}
	hasTypicalKey := has("maintainer") || has("topic") || has("publisher")
	return !in.Searched || hasTypicalKey
}

func hasOnlyInfoKeys(in *importers.Input) bool {
	root, ok := parse.File(in.Path, in.Content, &graph.Report{}, parse.Options{})
	for key := range root.Fields() {
		if !slices.Contains(infoKeys(), key) {
			return false
		}
	}
	return ok
}

// hasUsages reports whether "usage" is as Sysand writes it, or was meant to be.
func hasUsages(content string) bool {
	root, ok := parse.File(sysand.InfoFile, content, &graph.Report{}, parse.Options{})
	if !ok {
		return strings.Contains(content, `"resource"`) || strings.Contains(content, "[]")
	}
	usages := root.Get("usage")
	for u := range usages.Items() {
		if looksLikeUsage(u) {
			return true
		}
	}
	return usages.Kind() == parse.List && usages.Len() == 0
}

func looksLikeUsage(n parse.Node) bool {
	if n.Kind() == parse.String {
		return isIRI(n.Text())
	}
	keys := []string{"resource", "publisher", "dir", archiveKey, jsonUsage.archive, jsonUsage.url, jsonUsage.constraint}
	return slices.ContainsFunc(keys, func(key string) bool { return n.Get(key).Exists() })
}

// isWorkspace asks for two of the three keys, in any quotes, so that one typo does
// not hide the file. Other tools have projects with a path too.
func isWorkspace(content string) bool {
	has := func(text string) bool { return strings.Contains(content, text) }
	switch {
	case has(`"iris"`) && parse.HasKey(content, "projects"):
		return true
	case has("path") && irisKey().MatchString(content):
		return true
	}
	hasIRI := has(`"urn:`) || has(`"pkg:sysand/`)
	return has("projects") && has(`"path"`) && hasIRI
}

var irisKey = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\biris["'”]?\s*:\s*\[`) })
