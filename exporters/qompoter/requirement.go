package qompoter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// plan says what becomes of each direct dependency.
type plan struct {
	requirements []qompoter.Requirement
	// owners are the components that are written, by project name.
	owners map[string]*graph.Component
	// refusals say why the others are not.
	refusals map[*graph.Component]string
}

func planRequirements(root *graph.Component, edges []graph.Edge, index map[string]*graph.Component) *plan {
	p := &plan{owners: map[string]*graph.Component{}, refusals: map[*graph.Component]string{}}
	projects := map[*graph.Component]string{}
	for _, e := range inWritingOrder(edges, index) {
		target := index[e.To]
		if target == root {
			continue
		}
		r, refusal := requirement(e, target)
		project, written := projects[target]
		switch owner := p.owners[r.Name.Project()]; {
		case refusal != "":
			p.refusals[target] = refusal
		case owner != nil && owner != target:
			p.refusals[target] = "Qompoter keeps one package for each project name, and " +
				owner.String() + " has this one"
		case !written || isNative(e) && project == r.Name.Project():
			p.owners[r.Name.Project()] = target
			projects[target] = r.Name.Project()
			p.requirements = append(p.requirements, r)
		}
	}
	return p
}

// inWritingOrder puts other formats' development edges last, so that a package
// that also ships is required as one that ships.
func inWritingOrder(edges []graph.Edge, index map[string]*graph.Component) []graph.Edge {
	var first, last []graph.Edge
	for _, e := range edges {
		if !isNative(e) && section(e, index[e.To]) == qompoter.RequireDev {
			last = append(last, e)
		} else {
			first = append(first, e)
		}
	}
	return append(first, last...)
}

// isNative reports whether an edge came from a qompoter.json, and so says all
// that the file did: nothing from a lock or a clone is added to it.
func isNative(e graph.Edge) bool {
	return e.Syntax == qompoter.Syntax && (e.Scope == qompoter.Require || e.Scope == qompoter.RequireDev)
}

func section(e graph.Edge, target *graph.Component) string {
	if e.Class.Development() || e.Class == "" && target.Usage == graph.UsageExcluded {
		return qompoter.RequireDev
	}
	return qompoter.Require
}

// requirement returns the entry for an edge, or why there is none.
func requirement(e graph.Edge, target *graph.Component) (r qompoter.Requirement, refusal string) {
	label := func(name string) string { return graph.LabelValue(e.Labels, name) }
	switch {
	case e.Kind != graph.DependsOn && e.Kind != graph.Contains:
		return r, "it is related to the project, but is no dependency"
	case label(qompoter.LabelLockOnly) != "":
		return r, "only the lock records it"
	case isNative(e):
		r = qompoter.Requirement{
			Name:       cmp.Or(qompoter.Name(label(qompoter.LabelName)), qompoter.NewName(target.Group, target.Name)),
			Version:    qompoter.Version(e.Constraint),
			Repository: qompoter.Repository{Base: label(qompoter.LabelBase), URL: label(qompoter.LabelURL)},
		}
	default:
		r, refusal = translate(e, target)
		if refusal != "" {
			return r, refusal
		}
	}
	r.Section = section(e, target)
	switch {
	case !r.Name.Valid() || !isTrimmed(string(r.Name)):
		return r, "it has no name of the form vendor/project"
	case !r.Version.Valid() || !isTrimmed(string(r.Version)):
		return r, "it has no version, revision or constraint that Qompoter can read"
	}
	return r, ""
}

// isTrimmed reports whether a text reads back as it is.
func isTrimmed(text string) bool { return text == strings.ToValidUTF8(strings.TrimSpace(text), "") }

// translate makes a requirement of another format's dependency.
func translate(e graph.Edge, c *graph.Component) (r qompoter.Requirement, refusal string) {
	p, _ := purl.Parse(c.PURL) // with none, all its parts are empty
	git := gitAddress(c)
	if p.Type == "github" && git == "" {
		git = qompoter.GitAddress("https://github.com", qompoter.NewName(p.Namespace, p.Name))
	}
	switch {
	case git != "":
	case !slices.Contains([]string{"", "generic", "sysand"}, p.Type):
		return r, "it is a package of " + p.Type + ", with no git repository that Qompoter can clone"
	case c.Manifest != "":
		return r, "it is a project of its own, with no git repository that Qompoter can clone"
	}

	_, hosted := qompoter.Hosted(git)
	for _, name := range [][2]string{{c.Group, c.Name}, {p.Namespace, p.Name}, {hosted.Vendor(), c.Name}} {
		r.Name = qompoter.NewName(name[0], name[1])
		if r.Name.Valid() {
			break
		}
	}
	r.Version = cmp.Or(constraint(e), pinned(c, git != "", p.Type == "github"))
	if r.Version.Prebuilt() {
		r.Repository.URL = archive(c)
	} else {
		r.Repository = entry(git, r.Name)
	}
	return r, ""
}

// gitAddress returns the repository whose top is the component, if Qompoter takes it for one.
func gitAddress(c *graph.Component) string {
	address := strings.TrimPrefix(c.VCS.URL, "git+")
	isGit := c.VCS.Type == "" || strings.EqualFold(c.VCS.Type, "git")
	isUsable := isPlain(address) && qompoter.LooksLikeGit(address)
	if c.VCS.Path != "" || !isGit || !isUsable {
		return ""
	}
	return address
}

func archive(c *graph.Component) string {
	for _, artifact := range c.Artifacts {
		if !artifact.Source && qompoter.IsHTTP(artifact.URL) && isPlain(artifact.URL) {
			return artifact.URL
		}
	}
	return ""
}

// isPlain reports whether Qompoter hands an address to git or wget as it is meant.
func isPlain(address string) bool {
	needsEscape := strings.ContainsAny(address, ` "\`) || strings.ContainsFunc(address, qompoter.IsControl)
	return !strings.HasPrefix(address, "-") && !needsEscape
}

// entry prefers the short form, a base, where that leads to the same repository.
func entry(git string, name qompoter.Name) qompoter.Repository {
	bare := strings.TrimSuffix(git, ".git")
	if base, ok := strings.CutSuffix(bare, "/"+string(name)); ok && qompoter.GitAddress(base, name) == bare+".git" {
		return qompoter.Repository{Base: base}
	}
	return qompoter.Repository{URL: git}
}
