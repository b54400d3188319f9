package meson

import (
	"cmp"
	"path"
	"regexp"
	"strings"
	"sync"

	"github.com/package-url/packageurl-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// component returns what the wrap says, and its revision if that pins nothing. The folder
// is that of the fetched copy, or "".
func (w *wrap) component(in *importers.Input, folder string) (c *graph.Component, constraint string) {
	if vcsType := vcsTypes[w.section.name]; vcsType != "" {
		c, constraint = w.repository(in, vcsType, folder)
	} else {
		c = w.archive(in)
	}
	c.ID, c.Origin = cmp.Or(c.PURL, w.path), w.at
	w.describePatches(in, c)
	for _, key := range []string{"directory", "wrapdb_version", "clone-recursive"} {
		addLabel(c, key, w.get(key).value)
	}
	addLabel(c, "redirect", w.missingTarget)
	for _, e := range w.provide.entries {
		switch e.key {
		case "dependency_names", "program_names":
			for _, name := range commaList(e.value) {
				addLabel(c, "provides-"+strings.TrimSuffix(e.key, "_names"), name)
			}
		default:
			addLabel(c, "provides-dependency", e.key+" = "+e.value)
		}
	}
	return c, constraint
}

func (w *wrap) repository(in *importers.Input, vcsType, folder string) (c *graph.Component, constraint string) {
	address, revision := w.get("url"), w.get("revision")
	if address.value == "" {
		in.Report.Warnf(address.at, "missing-key", `the wrap has no "url", so Meson cannot fetch it; add it`)
	}
	vcs := graph.VCS{Type: vcsType, URL: cmp.Or(address.value, w.name()), Revision: revision.value}
	c = importers.Repository(vcs)
	if c.Unresolved {
		constraint = revision.value
	}
	if folder != "" && vcsType == "git" {
		switch checkedOut := in.Commit(folder); {
		case checkedOut == "" || checkedOut == c.Version:
		case c.Unresolved:
			vcs.Revision = checkedOut
			c = importers.Repository(vcs)
		default:
			in.Report.Warnf(revision.at, "vendor-mismatch",
				`the wrap pins %s, and %s is at %s; run "meson subprojects update"`, c.Version, folder, checkedOut)
		}
	}
	c.Group, c.Name = "", w.name()
	w.setWrapDBVersion(c)
	c.Unresolved = c.Version == ""
	return c, constraint
}

func (w *wrap) archive(in *importers.Input) *graph.Component {
	c := &graph.Component{Type: "library", Name: w.name()}
	source := graph.Artifact{
		Source: true, URL: w.get("source_url").value, Name: w.get("source_filename").value,
		Hashes: w.sha256(in, "source_hash"),
	}
	if source.URL != "" || source.Name != "" || source.Hashes != nil {
		c.Artifacts = []graph.Artifact{source}
	}
	if mirror := w.get("source_fallback_url").value; mirror != "" {
		reference := graph.Reference{Type: "other", URL: mirror, Comment: "mirror of the source"}
		c.References = append(c.References, reference)
	}
	w.setWrapDBVersion(c)
	if c.Version == "" {
		setDerivedVersion(c, versionInFileName(source.Name), "source_filename")
	}
	c.Unresolved = c.Version == ""

	qualifiers := map[string]string{"download_url": source.URL}
	if source.Hashes != nil {
		qualifiers["checksum"] = "sha256:" + source.Hashes[0].Value
	}
	p := packageurl.NewPackageURL("generic", "", c.Name, c.Version, packageurl.QualifiersFromMap(qualifiers), "")
	if p.Normalize() == nil {
		c.PURL = p.ToString()
	}
	return c
}

func (w *wrap) describePatches(in *importers.Input, c *graph.Component) {
	hashes := w.sha256(in, "patch_hash")
	for _, key := range []string{"patch_url", "patch_fallback_url"} {
		if address := w.get(key).value; address != "" {
			patch := graph.Reference{Type: "build-meta", URL: address, Comment: "laid over the source", Hashes: hashes}
			c.References = append(c.References, patch)
		}
	}
	if w.get("patch_url").value == "" && hashes != nil {
		addLabel(c, "patch_hash", hashes[0].Value)
	}
	var notes []string
	for _, key := range []string{"patch_filename", "patch_directory"} {
		if overlay := w.get(key).value; overlay != "" {
			notes = append(notes, "Meson lays the files of "+overlay+" over the source.")
		}
	}
	if diffs := commaList(w.get("diff_files").value); diffs != nil {
		c.Modified = true
		notes = append(notes, "Meson applies the patches "+strings.Join(diffs, ", ")+".")
	}
	c.Pedigree.Notes = strings.Join(notes, " ")
}

func (w *wrap) sha256(in *importers.Input, key string) []graph.Hash {
	e := w.get(key)
	digits := strings.ToLower(e.value)
	if len(digits) == 64 && strings.Trim(digits, "0123456789abcdef") == "" {
		return []graph.Hash{{Algorithm: "SHA-256", Value: digits}}
	}
	if digits != "" {
		in.Report.Warnf(e.at, "bad-hash", "%q is no SHA-256 hash and is left out; write its 64 digits alone", e.value)
		in.Report.Lose("", key, e.at.String()+": it is no SHA-256 hash")
	}
	return nil
}

func addLabel(c *graph.Component, key, value string) {
	if value != "" {
		c.Labels = append(c.Labels, graph.Label{Name: "meson:" + key, Value: value})
	}
}

// setWrapDBVersion takes the upstream part of WrapDB's VERSION-REVISION.
func (w *wrap) setWrapDBVersion(c *graph.Component) {
	if stated := w.get("wrapdb_version").value; stated != "" {
		c.Version = stated
		if dash := strings.LastIndexByte(stated, '-'); dash > 0 && strings.Trim(stated[dash+1:], "0123456789") == "" {
			c.Version = stated[:dash]
		}
	} else if found := wrapDBPatch().FindStringSubmatch(w.get("patch_url").value); found != nil {
		setDerivedVersion(c, found[1]+found[2], "patch_url")
	}
}

func setDerivedVersion(c *graph.Component, version, key string) {
	if version != "" {
		c.Version = version
		c.Comment = "The wrap states no version. This one is derived from its " + key + "."
		addLabel(c, "version-derived-from", key)
	}
}

func compiled(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	wrapDBPatch = compiled(`/v1/projects/[^/]+/([^/]+)/\d+/get_zip$|/v2/[^/]+_([^/_]+)-\d+/get_patch$`)
	// dottedVersion matches "1.2", "1.1.1w", "0.29.0.gfm.13" and "1.0.0-rc1" as a word of a name.
	dottedVersion = compiled(
		`(?:^|[-_])[vV]?(\d+(?:\.\d+)+[a-z]?(?:\.[a-z]+\.\d+)?(?:[-.]?(?:alpha|beta|rc|pre)(?:\.?\d+)?)?)(?:$|[-_+.])`)
	// lastNumber matches "15", "r62", "2023-03-01" and "1_90_0" at the end of a name.
	lastNumber = compiled(`(?:^|[-_])[vV]?(r?\d{1,14}(?:[-_]\d{1,8})*)$`)
)

// versionInFileName returns "" if the name of an archive holds nothing like a version.
func versionInFileName(file string) string {
	name := strings.TrimSuffix(strings.TrimSuffix(file, path.Ext(file)), ".tar")
	if found := dottedVersion().FindStringSubmatch(name); found != nil {
		return found[1]
	}
	if found := lastNumber().FindStringSubmatch(name); found != nil {
		return strings.ReplaceAll(found[1], "_", ".")
	}
	return ""
}
