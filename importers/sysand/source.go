package sysand

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// The keys of the sources that lie on the same machine.
const (
	editableKey = "editable"
	folderKey   = "src_path"
	archiveKey  = "kpar_path"
)

// source says where a lock or an override gets a project from.
type source struct {
	// key is the kind of source, and place the path or URL that stands under it.
	key, place     string
	hashes         []graph.Hash
	size, checksum string
	at             graph.Position
}

func readSources(list parse.Node) []source {
	kinds := []string{
		editableKey, folderKey, archiveKey,
		"remote_kpar", "index_kpar", "remote_src", "remote_git", "registry", "index", "remote_api",
	}
	details := []string{
		"checksum", "kpar_size", "kpar_digest", "remote_kpar_size", "index_kpar_size", "index_kpar_digest",
	}
	known := slices.Concat(kinds, details)
	var sources []source
	for n := range list.Items() {
		n.Known(known...)
		i := slices.IndexFunc(kinds, func(key string) bool { return n.Get(key).Exists() })
		if i < 0 {
			n.Warnf("bad-source",
				"the source is of no known kind, and is left out; give it a key such as src_path or remote_kpar")
			n.Lose("", "the source is of no known kind")
			continue
		}
		text := func(key string) string { return n.Get(key).Text() }
		sources = append(sources, source{
			key:      kinds[i],
			place:    required(n, kinds[i]),
			hashes:   slices.Concat(readDigest(n.Get("kpar_digest")), readDigest(n.Get("index_kpar_digest"))),
			size:     cmp.Or(text("kpar_size"), text("remote_kpar_size"), text("index_kpar_size")),
			checksum: text("checksum"),
			at:       n.Position(),
		})
	}
	return sources
}

// readDigest reads the SHA-256 of an archive, if there is one.
func readDigest(n parse.Node) []graph.Hash {
	if !n.Exists() {
		return nil
	}
	hash := digest.New("SHA-256", n.Text())
	if !digest.Valid(hash) {
		n.Warnf("bad-hash", "%q is no SHA-256 digest; have Sysand write the file again", hash.Value)
	}
	return []graph.Hash{hash}
}

func (s source) isLocal() bool {
	return s.key == editableKey || s.key == folderKey || s.key == archiveKey
}

// describe adds what the source says to a component. A checksum is made from a
// project's two JSON files by Sysand's own recipe, and so is no hash of a file.
func (s source) describe(c *graph.Component) {
	addLabel(c, labelChecksum, s.checksum)
	addLabel(c, labelSize, s.size)
	if len(c.Hashes) == 0 {
		c.Hashes = s.hashes
	}
	switch s.key {
	case editableKey, folderKey:
		if c.Manifest == "" {
			addLabel(c, sysand.LabelDir, s.place)
		}
	case archiveKey:
		if len(c.Artifacts) == 0 {
			c.Artifacts = []graph.Artifact{{Name: s.place, Hashes: s.hashes}}
		}
	case "remote_kpar", "index_kpar":
		c.Artifacts = append(c.Artifacts, graph.Artifact{URL: s.place, Hashes: s.hashes})
	case "remote_git":
		if c.VCS.URL == "" {
			c.VCS = cmp.Or(sysand.Repository(s.place), graph.VCS{Type: "git", URL: s.place})
			return
		}
		c.References = append(c.References, graph.Reference{Type: "vcs", URL: s.place})
	default:
		c.References = append(c.References, graph.Reference{Type: "distribution", URL: s.place})
	}
}
