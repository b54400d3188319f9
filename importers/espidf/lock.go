package espidf

import (
	"cmp"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
)

// framework is what manifests and locks call ESP-IDF itself.
const framework = "idf"

// readLock adds the components of a lock, and returns them.
func (r *reader) readLock(user *graph.Component, file string) (locked []*graph.Component) {
	if r.onlyClaims && file == r.inputAs && !strings.Contains(r.in.Content, "local") {
		return nil // only a local component leads to a manifest that is not claimed anyway
	}
	top := r.load(file)
	if !top.Get("dependencies").Exists() && !top.Get("manifest_hash").Exists() {
		if file == r.inputAs && !r.in.Report.Has(graph.Error) {
			top.Errorf("missing-key", `the lock has no "dependencies"; make it anew with "idf.py reconfigure"`)
		}
		return nil
	}
	r.hasLock = true
	top.Known("dependencies", "direct_dependencies", "manifest_hash", "target", "version")
	if version := top.Get("version"); version.Exists() && !strings.ContainsAny(majorOf(version.Text()), "123") {
		version.Warnf("unknown-version", "locks of version 1 to 3 are known, and this one is read like them; "+
			"check the result")
	}
	addLabels(user, "target", top.Get("target").Text())
	addLabels(user, "manifest_hash", top.Get("manifest_hash").Text())

	var entries []parse.Node
	for name, entry := range top.Get("dependencies").Fields() {
		locked = append(locked, r.lockedComponent(name, entry))
		entries = append(entries, entry)
	}
	for i, entry := range entries {
		// A lock has no edges of a local component; its manifest has.
		if entry.Get("dependencies").Exists() && entry.Get("source").Get("type").Text() != "local" {
			r.addLockedEdges(locked[i], entry.Get("dependencies"))
		}
	}
	for name := range top.Get("direct_dependencies").Items() {
		if to := r.find(name.Text()); to != nil {
			r.direct = append(r.direct, to)
		} else {
			addLabels(user, "not-locked", name.Text())
		}
	}
	return locked
}

func majorOf(version string) string {
	major, _, _ := strings.Cut(version, ".")
	return major
}

func (r *reader) lockedComponent(name string, entry parse.Node) *graph.Component {
	entry.Known("version", "source", "dependencies", "component_hash", "targets")
	source := entry.Get("source")
	source.Known("type", "registry_url", "service_url", "storage_url", "pre_release", "git", "path", "override_path")
	version := strings.Trim(entry.Get("version").Text(), "*")

	var c *graph.Component
	switch kind := source.Get("type"); kind.Text() {
	case "local":
		c = r.lockedLocal(name, source)
		c.Version = cmp.Or(c.Version, version)
	case "git":
		c = r.add(fromGit(name, source.Get("git").Text(), version, source.Get("path").Text()))
	default:
		if kind.Text() != "service" && kind.Text() != framework {
			kind.Warnf("unknown-type", "the source of %s is of no known type, and is read like a registry; "+
				"check the result", name)
			kind.Lose("", "the type of source is unknown")
		}
		c = r.add(fromRegistry(name, cmp.Or(source.Get("registry_url").Text(), source.Get("service_url").Text())))
		setVersion(c, version)
	}
	if c.Origin.File == "" {
		c.Origin = entry.Position()
	}
	addLabels(c, "component_hash", entry.Get("component_hash").Text())
	r.byName[fullName(name)] = c
	if source.Get("type").Text() != "local" {
		r.describeDownload(c, name, !entry.Get("dependencies").Exists())
	}
	if graph.LabelValue(c.Labels, "esp-idf:targets") == "" {
		addLabels(c, "targets", strings.Join(entry.Get("targets").Texts(), ", "))
	}
	return c
}

// setVersion resolves a component of a registry, or the framework.
func setVersion(c *graph.Component, version string) {
	c.Version, c.Unresolved = version, version == ""
	if c.Type == "framework" && version != "" {
		c.CPEs = []string{cpe.Fill("cpe:2.3:a:espressif:esp-idf:{}:*:*:*:*:*:*:*", "{}", version)}
	}
}

// lockedLocal finds the folder of a local component. Before version 3, a lock has its absolute
// path on the machine that wrote it. That holds a user's name, and only its end is of use.
func (r *reader) lockedLocal(name string, source parse.Node) *graph.Component {
	written := strings.ReplaceAll(cmp.Or(source.Get("path").Text(), source.Get("override_path").Text()), `\`, "/")
	dir, isFound := "", false
	if isOfAnotherMachine(written) {
		for rest := written; rest != "" && !isFound; {
			_, rest, _ = strings.Cut(rest, "/")
			dir = path.Join(r.project, path.Clean("/"+rest))
			isFound = dir != r.project && r.exists(dir)
		}
	} else if written != "" {
		dir, isFound = r.in.Resolve(r.project, written, source.Position())
	}
	var c *graph.Component
	if isFound && r.exists(dir) {
		c = r.local(dir)
	} else {
		c = r.add(&graph.Component{Type: "library", Name: buildName(name)})
	}
	if group, _ := splitName(name); c.Name == buildName(name) {
		c.Group = group
	}
	addLabels(c, "source", "local")
	r.byName[buildName(name)] = c
	return c
}

// isOfAnotherMachine reports whether a path is absolute, or starts at a variable.
func isOfAnotherMachine(name string) bool {
	hasDrive := len(name) > 1 && name[1] == ':'
	return hasDrive || strings.IndexAny(name, `/\~`) == 0 || strings.Contains(name, "$")
}

func (r *reader) addLockedEdges(c *graph.Component, list parse.Node) {
	c.Dependencies = graph.Complete
	for item := range list.Items() {
		item.Known(lockedDependencyKeys...)
		name := item.Get("name").Text()
		if to := r.find(name); to != nil {
			c.Edges = append(c.Edges, edgeTo(to, item))
		} else {
			r.leaveOut(c, name, item)
		}
	}
}

var lockedDependencyKeys = append([]string{"name"}, dependencyKeys...)

// leaveOut records a dependency that the lock lacks. With a condition, that was false.
func (r *reader) leaveOut(c *graph.Component, name string, details parse.Node) {
	conditions := conditionsOf(details)
	addLabels(c, "not-locked", strings.Join(strings.Fields(
		name+" "+details.Get("version").Text()+" "+strings.Join(conditions, " and ")), " "))
	if len(conditions) == 0 && c.Dependencies == graph.Complete {
		c.Dependencies = graph.Unknown // a component of the project may stand in for it
	}
}

// describeDownload adds what the copy in managed_components says. Without a version, c takes the copy's.
func (r *reader) describeDownload(c *graph.Component, name string, withEdges bool) {
	dir := path.Join(r.project, managedFolder, strings.ReplaceAll(name, "/", "__"))
	if r.onlyClaims || !r.hasDownloads || !r.exists(dir) {
		return
	}
	version := r.load(path.Join(dir, componentFile)).Get("version")
	switch {
	case c.VCS.URL != "" || version.Text() == c.Version:
	case c.Version == "":
		setVersion(c, version.Text())
	case version.Exists():
		version.Warnf("vendor-mismatch", "this copy is of version %s and the project asks for %s, so it is not read; "+
			`run "idf.py reconfigure"`, version.Text(), c)
		return
	}
	c.Folders = []string{dir}
	own := r.describeFolder(c, dir, nil)
	if len(own) == 0 {
		r.addOrphans(c, dir)
	}
	r.addInnerParts(c, dir)
	r.in.DetectLicenses(c, dir)
	if withEdges {
		r.pending = append(r.pending, manifest{c, dir})
	}
}
