package upload

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

// Project names a project by its UUID, or else by name and version.
type Project struct{ UUID, Name, Version string }

// NewProject trims the name and version. The server does that in an upload, but
// not in a look-up, which would then miss the project.
func NewProject(uuid, name, version string) Project {
	return Project{dependencytrack.Trim(uuid), dependencytrack.Trim(name), dependencytrack.Trim(version)}
}

func (p Project) String() string {
	if p.UUID != "" {
		return p.UUID
	}
	return p.Name + " " + p.Version
}

// Options say where on the server an SBOM goes.
type Options struct {
	Project    Project
	AutoCreate bool
	// Parent and Latest count only when the project is created.
	Parent Project
	Latest bool
	// Tags are added to those that the project has.
	Tags []string
	// Wait asks for proof that the import succeeded.
	Wait bool
}

// Check returns what any server would refuse, or would store wrongly.
func (o Options) Check() error {
	faults := append(o.Project.faults("project"), o.Parent.faults("parent")...)
	isNamed := o.Project.Name != "" && o.Project.Version != ""
	if o.Project.UUID == "" && !isNamed {
		faults = append(faults, errors.New("the project needs a name and a version, and the SBOM's root lacks one; "+
			"give --project-name and --project-version, or --project UUID"))
	}
	if o.Parent.Version != "" && o.Parent.Name == "" {
		faults = append(faults, errors.New("--parent-version alone names no parent; give --parent-name too"))
	}
	for _, tag := range o.Tags {
		if strings.Contains(tag, ",") {
			faults = append(faults, fmt.Errorf("the server would split the tag %q at its comma; repeat --tag", tag))
		}
		if fault := dependencytrack.NameFault(tag); fault != "" {
			faults = append(faults, fmt.Errorf("a tag %s; change it", fault))
		}
	}
	return errors.Join(faults...)
}

// faults returns what is wrong with the naming of a project. flag is the prefix of the
// flags that name it, for the messages.
func (p Project) faults(flag string) []error {
	if p.UUID != "" {
		if isUUID(p.UUID) {
			return nil // the name is not sent
		}
		return []error{fmt.Errorf("%q is no UUID; for a name, use --%s-name", p.UUID, flag)}
	}
	var faults []error
	if fault := dependencytrack.NameFault(p.Name); fault != "" {
		faults = append(faults, fmt.Errorf("the %s's name %s; give another with --%[1]s-name", flag, fault))
	}
	if fault := dependencytrack.NameFault(p.Version); fault != "" {
		faults = append(faults, fmt.Errorf("the %s's version %s; give another with --%[1]s-version", flag, fault))
	}
	return faults
}

func isUUID(text string) bool {
	return regexp.MustCompile(`^(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`).MatchString(text)
}

// Ignored describes the options that a server would pass over in silence.
func (o Options) Ignored(server dependencytrack.Server) []string {
	var ignored []string
	if (len(o.Tags) > 0 || o.Latest) && !server.TakesTagsAndLatest() {
		ignored = append(ignored, server.String()+" ignores --tag and --latest; they need 4.12")
	}
	if o.hasParent() && !server.TakesParent() {
		ignored = append(ignored, server.String()+" ignores the parent; it needs 4.8")
	}
	if (o.hasParent() || o.Latest) && !o.mayCreate() {
		ignored = append(ignored, "a parent and --latest count only for a new project; "+
			"give --auto-create with the project's name, or leave them out")
	}
	return ignored
}

func (o Options) hasParent() bool { return o.Parent != Project{} }

// mayCreate is false with a UUID, for which the server ignores autoCreate.
func (o Options) mayCreate() bool { return o.AutoCreate && o.Project.UUID == "" }

// notFoundAdvice fits the answer 404 to the options that were given.
func (o Options) notFoundAdvice() string {
	switch {
	case o.Project.UUID != "":
		return "check --url and the UUID of --project; only a project that is named by --project-name can be created"
	case !o.AutoCreate:
		return "check --url and the project's name and version, or give --auto-create"
	case o.hasParent():
		return "check --url and the parent, which must exist already"
	}
	return wrongServer
}
