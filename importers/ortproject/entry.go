package ortproject

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// refused warns of something that has one clear meaning, but costs an ORT user
// every package in the file.
func refused(at parse.Node, fault, remedy string) {
	at.Warnf("ort-refuses", "%s, so ORT refuses the file; %s", fault, remedy)
}

// identify checks an entry's id and purl, puts them into their proper form, and
// returns the identifier that ORT knows the package by.
func identify(node parse.Node, d *ortproject.Dependency) (id ort.ID, ok bool) {
	d.ID, d.PURL = strings.TrimSpace(d.ID), strings.TrimSpace(d.PURL)
	if d.ID == "" && d.PURL == "" {
		node.Errorf("missing-key", "the dependency has no name; add a purl or an id")
		return id, false
	}
	ok = true
	if d.PURL != "" {
		id, ok = readPURL(node.Get("purl"), d)
	}
	if d.ID != "" {
		given, valid := readID(node.Get("id"), d.ID)
		d.ID = given.String()
		switch {
		case !valid || !ok:
			return given, false
		case d.PURL == "" && given.HasEmptySegment():
			refused(node.Get("id"), "the id has an empty part between slashes", "remove a slash, or add a purl")
		case d.PURL == "" && given.PURL() == "":
			refused(node.Get("id"), "the id makes no purl", "add the namespace, or a purl")
		case !agree(given.Version, id.Clean().Version):
			node.Warnf("contradiction", "the id has the version %q and the purl has %q, and both are kept; correct one",
				given.Version, id.Version)
		}
		id = given
	}
	if ort.Range(id.Version) != "" {
		node.Warnf("bad-version", "%q is a range, so the version is not known; write the one that is used", id.Version)
	}
	return id, ok
}

// agree lets one of two versions lack a "v" or an epoch, or be missing.
func agree(a, b string) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	prefix, ok := strings.CutSuffix(a, b)
	isVOrEpoch := prefix == "" || prefix == "v" || strings.HasSuffix(prefix, "_")
	return b == "" || ok && isVOrEpoch
}

func readPURL(node parse.Node, d *ortproject.Dependency) (ort.ID, bool) {
	id, err := ort.FromPURL(d.PURL)
	switch {
	case err != nil:
		node.Errorf("bad-purl", "%q is no purl: %v; write pkg:type/namespace/name@version", d.PURL, err)
	case ortproject.AsURI(d.PURL) != d.PURL:
		refused(node, "the purl holds an empty segment, or a character that no URI may",
			"write "+ortproject.AsURI(d.PURL))
	case d.ID == "" && strings.Contains(id.Namespace+id.Name+id.Version, ":"):
		refused(node, "the purl has a colon in its name or version",
			"add an id that has none, such as "+id.Clean().String())
	}
	return id, err == nil
}

func readID(node parse.Node, text string) (ort.ID, bool) {
	id, ok := ort.ParseID(text)
	if strings.Count(text, "/") >= 3 && !strings.Contains(text, ":") {
		id = parseSlashedID(text)
		refused(node, "the id has slashes between its parts", "write "+id.String())
	}
	switch {
	case !ok || id.Type == "" || id.Name == "":
		node.Errorf("bad-id",
			"%q is no ORT id; write type:namespace:name:version, where only the namespace may be empty", text)
		return id, false
	case id.Version == "":
		refused(node, "the id has no version", "add it, or name the package by a purl alone")
	}
	return id, true
}

// parseSlashedID reads "type/namespace/name/version", as ORT's guide spells an id.
func parseSlashedID(text string) ort.ID {
	parts := strings.Split(text, "/")
	last := len(parts) - 1
	if parts[1] == "" { // a path, such as a Go module's, with no namespace before it
		return ort.ID{Type: parts[0], Name: strings.Join(parts[2:last], "/"), Version: parts[last]}.Clean()
	}
	namespace := strings.Join(parts[1:last-1], "/")
	return ort.ID{Type: parts[0], Namespace: namespace, Name: parts[last-1], Version: parts[last]}.Clean()
}

// require reports the keys that a mapping lacks.
func require(node parse.Node, keys ...string) {
	if node.Kind() != parse.Map {
		return
	}
	for _, key := range keys {
		switch node.Get(key).Kind() {
		case parse.Missing:
			node.Errorf("missing-key", "%s has no %q; add it", node.Key(), key)
		case parse.Null:
			refused(node.Get(key), key+" has no value", `fill it in, or write ""`)
		}
	}
}

func checkVCS(node parse.Node) { require(node, "type", "url", "revision") }

func checkSourceArtifact(node parse.Node, artifact *ortproject.SourceArtifact) {
	if node.Kind() != parse.Map {
		return
	}
	require(node, "url")
	at := node.Get("hash")
	require(at, "value", "algorithm")
	if at.Kind() == parse.Missing {
		refused(node, `sourceArtifact lacks the key "hash"`, `add the hash, or "hash: null"`)
	}
	isComplete := at.Get("algorithm").Exists() && at.Get("value").Exists()
	if isComplete && artifact.Hash != nil && *artifact.Hash != (ort.Hash{}) {
		checkHash(at, *artifact.Hash)
	}
}

func checkHash(at parse.Node, hash ort.Hash) {
	switch {
	case hash.Malformed():
		at.Warnf("bad-hash", "%q is no %s hash, so ORT refuses the file; correct it", hash.Value, hash.Algorithm)
	case !hash.Verifiable():
		code := "unverifiable-hash"
		if !digest.Valid(digest.New(hash.Algorithm, hash.Value)) {
			code = "bad-hash"
		}
		at.Warnf(code, "ORT does not know the algorithm %q, and will not verify the download; "+
			"use SHA-256, SHA-384, SHA-512, SHA-1, SHA-1-GIT or MD5", hash.Algorithm)
	}
}

func checkLinkage(node parse.Node, linkage ort.Linkage) {
	isScalar := node.Exists() && node.Kind() != parse.List && node.Kind() != parse.Map
	if !isScalar {
		return // the decoder reports a wrong type
	}
	switch proper := linkage.Canonical(); {
	case proper == "":
		known := []string{string(ort.Static), string(ort.Dynamic)}
		remedy := suggest.Or("write STATIC or DYNAMIC", strings.ToUpper(string(linkage)), known)
		node.Errorf("bad-value", "%q is no linkage; %s", linkage, remedy)
	case proper != linkage:
		refused(node, "the linkage is not in capitals", "write "+string(proper))
	}
}
