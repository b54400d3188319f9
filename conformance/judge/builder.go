package judge

import "context"

// A BuilderProject is what builder-tool read from a project.yaml.
type BuilderProject struct {
	Name         string                 `json:"name"`
	Version      string                 `json:"version"`
	Dependencies []BuilderDependency    `json:"dependencies"`
	Tasks        map[string]BuilderTask `json:"tasks,omitempty"` // from BuilderResolved only
}

// A BuilderDependency is a direct dependency, with its defaults and variables filled in.
type BuilderDependency struct {
	Key              string   `json:"key"`
	Location         string   `json:"location"`
	Group            string   `json:"group"`
	Name             string   `json:"name"`
	Version          string   `json:"version"`
	Classifier       string   `json:"classifier,omitempty"`
	Scopes           []string `json:"scopes"`
	IgnoreTransients bool     `json:"ignoreTransients,omitempty"`
}

// A BuilderTask is what builder-tool resolved for one task.
type BuilderTask struct {
	ClassPath []Jar  `json:"classPath"`
	Edges     []Edge `json:"edges"` // between the ids of jars; an empty From is the project
}

// A Jar is an entry of a class path.
type Jar struct {
	ID   string `json:"id"` // group:name:version, with the group as it was spelled
	File string `json:"file"`
}

// Builder has builder-tool load each project. A path names the project's folder or its project.yaml.
func Builder(ctx context.Context, paths ...string) ([]Verdict[BuilderProject], error) {
	return run[BuilderProject](ctx, pythonDriver("builder_project"), paths)
}

// BuilderResolved is [Builder], and also resolves each task's dependencies. The folder mavenRepo, in Maven's layout,
// takes the place of the tool's remote repository. The tool wants a digest file beside each jar and POM.
func BuilderResolved(ctx context.Context, mavenRepo string, paths ...string) ([]Verdict[BuilderProject], error) {
	repo, err := existing(mavenRepo)
	if err != nil {
		return nil, err
	}
	return run[BuilderProject](ctx, pythonDriver("builder_project", "MAVEN_REPO="+repo), paths)
}
