package espidf

import (
	"cmp"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

var dependencyKeys = []string{
	"version", "git", "path", "override_path", "registry_url", "service_url", "require", "public", "rules", "matches",
	"pre_release",
}

// readPending adds the edges of the manifests, also of those that they lead to.
func (r *reader) readPending() {
	for i := 0; i < len(r.pending); i++ {
		m := r.pending[i]
		for name, details := range r.load(path.Join(m.dir, componentFile)).Get("dependencies").Fields() {
			if details.Kind() == parse.Map {
				details.Known(dependencyKeys...)
			}
			r.addDependency(m, name, details)
		}
	}
}

func (r *reader) addDependency(m manifest, name string, details parse.Node) {
	isConditional := len(conditionsOf(details)) > 0
	exact := exactVersion(constraintOf(details))
	to := r.find(name)
	isOtherVersion := to != nil && exact != "" && isOfRegistry(to) && !isRelease(to.Version, exact)
	switch {
	case r.hasLock && isConditional && (to == nil || isOtherVersion):
		r.leaveOut(m.owner, name, details)
		return
	case to == nil:
		to = r.unlocked(m.dir, name, details)
	case isOtherVersion && to.Unresolved:
		setVersion(to, exact)
	case isOtherVersion && r.hasLock:
		details.Warnf("stale-lock", `%s is asked for, and the lock has %s; run "idf.py reconfigure"`, exact, to)
	}
	edge := edgeTo(to, details)
	if isConditional && !r.hasLock {
		edge.Class = graph.Optional
	}
	if to != m.owner {
		m.owner.Edges = append(m.owner.Edges, edge)
	}
}

// unlocked adds the component of a dependency that no lock has resolved.
func (r *reader) unlocked(dir, name string, details parse.Node) *graph.Component {
	repository, folder := details.Get("git").Text(), details.Get("path").Text()
	if repository == "" {
		if c := r.atPath(dir, cmp.Or(details.Get("override_path").Text(), folder), details); c != nil {
			r.byName[fullName(name)] = c
			return c
		}
	}
	var c *graph.Component
	switch {
	case repository != "":
		c = fromGit(name, repository, constraintOf(details), folder)
	case folder != "":
		c = &graph.Component{Type: "library", Name: buildName(name), Unresolved: true}
		addLabels(c, "source", "local")
	default:
		c = fromRegistry(fullName(name), cmp.Or(details.Get("registry_url").Text(), details.Get("service_url").Text()))
		setVersion(c, exactVersion(constraintOf(details)))
	}
	c.Origin = details.Position()
	r.byName[fullName(name)] = r.add(c)
	if r.hasLock && name != framework {
		details.Warnf("stale-lock", `%s is not in the lock; run "idf.py reconfigure"`, name)
	}
	if repository == "" {
		name = fullName(name)
	}
	r.describeDownload(c, name, true)
	return c
}

// atPath returns the local component in a folder that a manifest names, or nil if there is none.
func (r *reader) atPath(from, written string, at parse.Node) *graph.Component {
	if written == "" || isOfAnotherMachine(written) {
		return nil
	}
	dir, ok := r.in.Resolve(from, written, at.Position())
	if !ok || !r.exists(dir) {
		return nil
	}
	return r.local(dir)
}

// find returns the component that a name stands for, or nil. The project's own components
// come first, as in the build.
func (r *reader) find(name string) *graph.Component {
	if c := r.byName[fullName(name)]; c != nil {
		return c
	}
	if c := r.byName[buildName(name)]; c != nil && name != framework {
		return c
	}
	return r.byName[strings.ReplaceAll(fullName(name), "/", "__")]
}

// fullName is a name as the registry has it.
func fullName(name string) string {
	name = strings.ToLower(name)
	if name == framework || strings.Contains(name, "/") {
		return name
	}
	return "espressif/" + name
}

func buildName(name string) string {
	_, short := splitName(name)
	return short
}

func splitName(name string) (namespace, short string) {
	slash := strings.LastIndexByte(name, '/')
	return name[:max(slash, 0)], name[slash+1:]
}

func fromRegistry(name, registry string) *graph.Component {
	c := &graph.Component{Type: "library"}
	c.Group, c.Name = splitName(name)
	if name == framework {
		c.Type = "framework"
	}
	if isRemote(registry) {
		c.References = []graph.Reference{{Type: "distribution", URL: registry}}
	}
	return c
}

// isOfRegistry reports whether a manifest's version is one of c, and neither a git ref nor overridden.
func isOfRegistry(c *graph.Component) bool {
	return c.Type == "framework" || c.Group != "" && c.PURL == "" && graph.LabelValue(c.Labels, "esp-idf:source") == ""
}

func fromGit(name, repository, revision, folder string) *graph.Component {
	c := importers.Repository(graph.VCS{URL: repository, Revision: strings.Trim(revision, "*"), Path: folder})
	if c.Name != buildName(name) {
		c.Group, c.Name = splitName(name)
	}
	return c
}

// isRemote tells a URL from a place on somebody's machine.
func isRemote(address string) bool {
	return address != "" && !isOfAnotherMachine(address) && !strings.HasPrefix(strings.ToLower(address), "file:")
}

func edgeTo(to *graph.Component, details parse.Node) graph.Edge {
	edge := graph.Edge{To: to.ID, Constraint: constraintOf(details)}
	if edge.Constraint != "" {
		edge.Syntax = "esp-idf"
	}
	// This is visibility in CMake, and no scope. It is private unless the file says otherwise.
	require := details.Get("require").Text()
	if details.Get("public").Bool() {
		require = "public"
	}
	if require != "private" {
		edge.Labels = label("require", require)
	}
	for _, condition := range conditionsOf(details) {
		edge.Labels = append(edge.Labels, label("condition", condition)...)
	}
	return edge
}

// constraintOf takes a dependency in its short or its long form.
func constraintOf(details parse.Node) string {
	if details.Kind() == parse.Map {
		return details.Get("version").Text()
	}
	return details.Text()
}

// conditionsOf returns what must all be true: each of the rules, and one of the matches.
func conditionsOf(details parse.Node) []string {
	texts := func(key string) (conditions []string) {
		for item := range details.Get(key).Items() {
			text := "if " + item.Get("if").Text()
			if version := item.Get("version").Text(); version != "" {
				text += " then " + version
			}
			conditions = append(conditions, text)
		}
		return conditions
	}
	conditions := texts("rules")
	if matches := texts("matches"); matches != nil {
		conditions = append(conditions, strings.Join(matches, ", or "))
	}
	return conditions
}

// exactVersion returns the version of "==1.5.2" or "1.5.2~1", and "" for a range.
func exactVersion(constraint string) string {
	version := strings.TrimSpace(strings.TrimLeft(constraint, "="))
	numbers := version
	if end := strings.IndexAny(version, "~-+"); end >= 0 {
		numbers = version[:end]
	}
	isWhole := strings.Count(numbers, ".") == 2 && strings.Trim(numbers, "0123456789.") == ""
	if !isWhole || strings.ContainsAny(version, ", |") {
		return ""
	}
	return version
}

// isRelease reports whether a version is a release, or one of Espressif's packagings of it.
func isRelease(version, release string) bool {
	return version == release || strings.HasPrefix(version, release+"~")
}
