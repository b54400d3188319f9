package qompoter

import (
	"bytes"
	"compress/zlib"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

const tagPrefix = "refs/tags/"

// gitDir reads a git repository from its files. Running git would run whatever a
// stranger's configuration names. What is missing or damaged reads as unknown.
type gitDir struct {
	folder
	packed map[string]packedRef
}

// packedRef is a line of packed-refs, with the commit that it leads to.
type packedRef struct{ object, commit string }

// clone returns the repository of an installed package, which may be a submodule.
func (r *resolver) clone(files folder) *gitDir {
	work := gitDir{folder: files}
	if target, ok := strings.CutPrefix(work.text(".git"), "gitdir: "); ok {
		return &gitDir{folder: mentioned(r.in, files.shown, target, graph.Position{File: files.shown + "/.git"})}
	}
	return &gitDir{folder: files.sub(".git")}
}

func (g *gitDir) bytes(name string) []byte {
	if g.FS == nil {
		return nil
	}
	data, _ := rootfs.ReadFile(g.FS, name, limit.Manifest)
	return data
}

func (g *gitDir) text(name string) string { return strings.TrimSpace(string(g.bytes(name))) }

func (g *gitDir) packedRefs() map[string]packedRef {
	if g.packed != nil {
		return g.packed
	}
	g.packed = map[string]packedRef{}
	var last string
	for line := range strings.Lines(g.text("packed-refs")) {
		line = strings.TrimSpace(line)
		if object, name, ok := strings.Cut(line, " "); ok && isObjectID(object) {
			g.packed[name], last = packedRef{object, object}, name
		} else if commit, ok := strings.CutPrefix(line, "^"); ok && isObjectID(commit) {
			g.packed[last] = packedRef{g.packed[last].object, commit}
		}
	}
	return g.packed
}

// head returns the commit that is checked out, or "".
func (g *gitDir) head() string {
	head := g.text("HEAD")
	if ref, ok := strings.CutPrefix(head, "ref: "); ok && strings.HasPrefix(ref, "refs/") {
		if head = g.text(ref); head == "" {
			head = g.packedRefs()[ref].commit
		}
	}
	if !isObjectID(head) {
		return ""
	}
	return head
}

// tags returns the names of the tags that Qompoter can ask for.
func (g *gitDir) tags() []string {
	var names []string
	for _, ref := range slices.Sorted(maps.Keys(g.packedRefs())) {
		if name, ok := strings.CutPrefix(ref, tagPrefix); ok {
			names = append(names, name)
		}
	}
	for _, entry := range g.sub("refs/tags").entries() {
		if entry.Type()&fs.ModeDir == 0 {
			names = append(names, entry.Name())
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !qompoter.Version(name).Valid() })
}

// tagged returns the commit of a tag, or "" if that takes reading a pack.
func (g *gitDir) tagged(tag string) string {
	packed, object := g.packedRefs()[tagPrefix+tag], g.text(tagPrefix+tag)
	switch {
	case object == "" || object == packed.object:
		return packed.commit
	case !isObjectID(object):
		return ""
	case object == g.head():
		return object
	}
	const headerBytes = 128
	reader, err := zlib.NewReader(bytes.NewReader(g.bytes("objects/" + object[:2] + "/" + object[2:])))
	if err != nil {
		return ""
	}
	start, _ := io.ReadAll(io.LimitReader(reader, headerBytes))
	header, body, _ := strings.Cut(string(start), "\x00")
	if strings.HasPrefix(header, "commit ") {
		return object
	}
	if commit, _, ok := strings.Cut(strings.TrimPrefix(body, "object "), "\ntype commit"); ok && isObjectID(commit) {
		return commit
	}
	return ""
}

// isElsewhere reports whether the clone is known not to be at a version.
func (g *gitDir) isElsewhere(version qompoter.Version) bool {
	switch version.Form() {
	case qompoter.Commit:
		return !strings.HasPrefix(g.head(), strings.ToLower(version.Ref()))
	case qompoter.Branch:
		branch, ok := strings.CutPrefix(g.text("HEAD"), "ref: refs/heads/")
		return ok && version.Ref() != "" && branch != version.Ref()
	case qompoter.Literal:
		commit := g.tagged(version.Ref())
		return commit != "" && commit != g.head()
	}
	return false
}

// origin returns the address of the remote that Qompoter fetches from, unless it
// is a path on the machine.
func (g *gitDir) origin() string {
	var section string
	for line := range strings.Lines(g.text("config")) {
		key, value, _ := strings.Cut(line, "=")
		key, value = strings.TrimSpace(key), strings.Trim(value, " \t\r\n\"")
		if strings.HasPrefix(key, "[") {
			section = key
		} else if section == `[remote "origin"]` && key == "url" && qompoter.IsRemote(value) {
			return qompoter.Redact(value)
		}
	}
	return ""
}

// isObjectID recognises a whole SHA-1 or SHA-256.
func isObjectID(text string) bool {
	return (len(text) == 40 || len(text) == 64) && strings.Trim(text, "0123456789abcdef") == ""
}
