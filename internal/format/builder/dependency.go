package builder

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

func (r *reader) dependencies(section parse.Node) {
	for key, n := range section.Fields() {
		if n.Kind() != parse.Map {
			n.Errorf("wrong-type", "the dependency %q is %s; make it a mapping with spec and scope", key, n.Kind())
			continue
		}
		n.Known("location", "group", "name", "version", "spec", "classifier", "ignore_transients", "scope", "repo")
		d := &Dependency{Key: key, At: n.Position()}
		if n.Get("spec").Exists() {
			r.shortForm(d, n)
		} else {
			r.longForm(d, n)
		}
		d.Classifier = r.optional(n.Get("classifier"))
		d.IgnoreTransients = n.Get("ignore_transients").Bool()
		d.Scopes = r.scopes(n)
		d.Name = cmp.Or(d.Name, key)
		if key == "" {
			n.Errorf("empty-value", "the key of a dependency is empty; name it")
		} else if d.Location.Valid() && d.Version != "" {
			r.project.Dependencies = append(r.project.Dependencies, d)
		}
	}
}

func (r *reader) longForm(d *Dependency, n parse.Node) {
	location, repo := n.Get("location"), n.Get("repo")
	switch {
	case location.Exists():
		d.Location = Location(r.choice(location, string(Remote), string(Local), string(InProject)))
		if repo.Exists() {
			repo.Unknown(nil)
		}
	case repo.Exists() && repo.Text() == "maven":
		repo.Warnf(Refused, `builder-tool has refused "repo: maven" since 0.3.0; write "location: remote"`)
		d.Location = Remote
	default:
		n.Errorf("missing-key", "the dependency %q has no location; add remote, local or project, or use spec", d.Key)
	}
	d.Group = r.optional(n.Get("group"))
	d.Name = r.optional(n.Get("name"))
	if version := n.Get("version"); version.Exists() {
		d.Version = r.version(version)
	} else {
		n.Errorf("missing-key", "the dependency %q has no version; add one", d.Key)
	}
}

func (r *reader) shortForm(d *Dependency, n parse.Node) {
	for _, key := range []string{"location", "group", "name", "version", "repo"} {
		if field := n.Get(key); field.Exists() {
			field.Errorf("mixed-forms", "the dependency %q has both spec and %s; keep one form", d.Key, key)
		}
	}
	spec := n.Get("spec")
	parts := strings.SplitN(r.expand(spec), ":", 5)
	if len(parts) < 2 || len(parts) > 4 {
		if spec.Kind() < parse.List && !r.overLimit {
			spec.Errorf("bad-spec",
				"%q is no spec; write location:group:name:version, where group and name are optional", spec.Text())
		}
		return
	}
	location, version := parts[0], parts[len(parts)-1]
	d.Location = Location(strings.TrimSpace(location))
	d.Version = strings.TrimSpace(version)
	if len(parts) > 2 {
		d.Name = strings.TrimSpace(parts[len(parts)-2])
	}
	if len(parts) > 3 {
		d.Group = strings.TrimSpace(parts[1])
	}
	if !d.Location.Valid() {
		spec.Errorf("bad-spec", "%q starts with no location; start it with remote, local or project", spec.Text())
	}
	accepted := r.checkVersion(spec, d.Version)
	hasSpaces := location != string(d.Location) || version != d.Version
	if accepted && hasSpaces {
		spec.Warnf(Refused, "builder-tool refuses a space beside the location or the version of a spec; remove it")
	}
}

func (r *reader) scopes(dependency parse.Node) []string {
	scope := dependency.Get("scope")
	if !scope.Exists() {
		dependency.Errorf("missing-key",
			"the dependency %q has no scope; name the tasks that need it, such as compile or test", dependency.Key())
	}
	var tasks []string
	listed := map[string]bool{}
	for item := range scope.Items() {
		task := r.optional(item)
		if task == "" || listed[task] {
			continue
		}
		listed[task] = true
		tasks = append(tasks, task)
		checkTask(item, task)
	}
	return tasks
}

// checkTask reports a task that takes no dependencies.
func checkTask(item parse.Node, task string) {
	if Class(task) != "" {
		return
	}
	switch meant := suggest.Nearest(task, []string{Compile, CompileTests, Test, Doc, Package}); {
	case RefusesDependencies(task):
		item.Warnf(Refused, "the task %s fails when it has dependencies; remove it from the scope", task)
	case meant != "":
		item.Warnf("unknown-task", "no task is called %q; did you mean %q?", item.Text(), meant)
	default:
		item.Infof("unknown-task", "builder-tool gives no dependencies to a task %q", item.Text())
	}
}
