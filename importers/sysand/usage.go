package sysand

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// usageKeys are the keys of a usage that each kind of file spells in its own way.
type usageKeys struct{ constraint, archive, url string }

var (
	jsonUsage  = usageKeys{constraint: "versionConstraint", archive: "kparPath", url: "kparUrl"}
	modelUsage = usageKeys{constraint: "version", archive: "kpar-path", url: "kpar-url"}
	lockUsage  = usageKeys{constraint: "version_constraint", archive: archiveKey, url: "kpar_url"}
)

// addUsage reads a usage into a project's list. Sysand keeps adding kinds, so one
// that we do not know makes the list partial, and does not fail the import.
func addUsage(info *sysand.Info, n parse.Node, keys usageKeys) {
	u, understood := readUsage(n, keys)
	if !understood {
		info.MayUseMore = true
	}
	if u.Resource != "" || u.Name != "" {
		u.At = n.Position()
		info.Usages = append(info.Usages, u)
	}
}

// readUsage returns as much as it can read, and whether that is all of the usage.
func readUsage(n parse.Node, keys usageKeys) (u sysand.Usage, understood bool) {
	has := func(key string) bool { return n.Get(key).Exists() }
	switch {
	case n.Kind() == parse.String && isIRI(n.Text()):
		n.Warnf("bare-usage", `Sysand refuses a usage that is only text; write {"resource": %q}`, n.Text())
		u.Resource = n.Text()
	case has("resource"):
		n.Known("resource", keys.constraint)
		u.Resource = readResource(n)
		u.Constraint = readConstraint(n.Get(keys.constraint))
	case has("dir"):
		u.Dir, u.Publisher, u.Name = readPathUsage(n, "dir")
	case has(keys.archive):
		u.Archive, u.Publisher, u.Name = readPathUsage(n, keys.archive)
	case has(archiveKey): // as Sysand 0.2.1 spells it
		u.Archive, u.Publisher, u.Name = readPathUsage(n, archiveKey)
	case has(keys.url):
		u = readURLUsage(n, keys.url)
	case has("publisher") && has("name"):
		return readIndexUsage(n, keys)
	default:
		n.Warnf("unknown-usage", "the usage is of no known kind and is left out, so the result is incomplete; "+
			`give it a "resource", or a "publisher" and a "name"`)
		n.Lose("", "the usage is of no known kind")
		return u, false
	}
	return u, true
}

// readIndexUsage reads a usage by publisher and name. With any other key it is of a
// kind that we do not know, but it still says which project is used.
func readIndexUsage(n parse.Node, keys usageKeys) (u sysand.Usage, understood bool) {
	u.Publisher = required(n, "publisher")
	u.Name = required(n, "name")
	u.Constraint = readConstraint(n.Get(keys.constraint))
	known := []string{"publisher", "name", keys.constraint}
	understood = true
	for key, field := range n.Fields() {
		if !slices.Contains(known, key) {
			field.Unknown(slices.Concat(known, []string{"dir", keys.archive, keys.url}))
			understood = false
		}
	}
	if !understood {
		n.Warnf("unknown-usage", "the usage of %q is of no known kind, so the result is incomplete; "+
			"check where the project comes from", u.Name)
	}
	return u, understood
}

// readURLUsage reads the usage of an archive on the web. A standard library has no
// publisher, and its address is its identity.
func readURLUsage(n parse.Node, key string) sysand.Usage {
	n.Known(key, "publisher", "name")
	address := required(n, key)
	publisher := n.Get("publisher").Text()
	if publisher == "" || sysand.Library(address) != nil {
		return sysand.Usage{Resource: address}
	}
	return sysand.Usage{URL: address, Publisher: publisher, Name: required(n, "name")}
}

func readPathUsage(n parse.Node, key string) (place, publisher, name string) {
	n.Known(key, "publisher", "name")
	place = required(n, key)
	if place != "" && !sysand.ValidPath(place) {
		n.Get(key).Warnf("bad-path", "Sysand refuses the path %q; make it relative, with single forward slashes", place)
	}
	return place, required(n, "publisher"), required(n, "name")
}

func readResource(usage parse.Node) string {
	iri, n := required(usage, "resource"), usage.Get("resource")
	switch valid := sysand.ValidIRI(iri); {
	case valid == iri:
	case valid != "":
		n.Warnf("bad-iri", "Sysand refuses the resource %q; write %q", iri, valid)
	default:
		n.Warnf("bad-iri", "Sysand refuses the resource %q; write an IRI, such as pkg:sysand/publisher/name", iri)
	}
	if current := sysand.Canonical(iri); current != iri {
		n.Infof("old-alias", "Sysand 0.1 and later know %s only as %s", iri, current)
	}
	return iri
}

func readConstraint(n parse.Node) string {
	text := n.Text()
	if !n.Exists() || n.Kind() >= parse.List {
		return text
	}
	if _, err := semver.ParseConstraint(text); err != nil {
		n.Warnf("bad-constraint", `Sysand refuses the constraint %q, since %v; write it as in ">=1.2, <2"`, text, err)
	}
	return text
}
