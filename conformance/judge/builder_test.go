package judge

import (
	"context"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"testing"
)

const projectYAML = "builder/project.yaml"

func builderApp(tasks map[string]BuilderTask) *BuilderProject {
	lib := BuilderDependency{
		Key: "lib", Location: "remote", Group: "org.example", Name: "lib", Version: "1.10", Scopes: []string{"compile"},
	}
	return &BuilderProject{Name: "app", Version: "2.0", Dependencies: []BuilderDependency{lib}, Tasks: tasks}
}

func TestBuilder(t *testing.T) {
	check(t, Builder, []testCase[BuilderProject]{
		{name: "good", file: projectYAML, saw: builderApp(nil)},
		{name: "no language", file: projectYAML, old: "languages: java", warning: "--language"},
		{name: "unknown language", file: projectYAML, old: "java", new: "cobol", refusal: "cobol"},
		{name: "number for a version", file: projectYAML, old: `"2.0"`, new: "2.0", refusal: "#/info/version"},
		{
			name: "version with a suffix", file: projectYAML, old: "1.10", new: "31.1-jre",
			refusal: "not a valid version",
		},
		{name: "scope that takes nothing", file: projectYAML, old: "compile", new: "clean", refusal: "does not accept"},
		{name: "unknown setting", file: projectYAML, old: "vars:", new: "java: {kind: app}\nvars:", refusal: "kind"},
	})
}

func TestBuilderResolved(t *testing.T) {
	repo := t.TempDir()
	publish(t, repo, "lib", "1.10", dependency("core", "3.0", "runtime")+dependency("mock", "1.0", "test"))
	publish(t, repo, "core", "3.0", "")
	publish(t, repo, "core", "4.0", "")
	resolved := func(ctx context.Context, paths ...string) ([]Verdict[BuilderProject], error) {
		return BuilderResolved(ctx, repo, paths...)
	}

	const lib, core = "org.example:lib:1.10", "org.example:core:3.0"
	const otherCore = "dependencies:\n  core: {spec: 'remote:org.example:core:4.0', scope: compile}"
	check(t, resolved, []testCase[BuilderProject]{
		{name: "good", file: projectYAML, saw: builderApp(map[string]BuilderTask{
			"compile": {
				ClassPath: []Jar{{lib, "lib-1.10.jar"}, {core, "core-3.0.jar"}},
				Edges:     []Edge{{To: lib}, {From: lib, To: core}},
			},
			"compile-tests": {}, "test": {}, "doc": {}, "package": {},
		})},
		// The tool's own cache ignores groups, so this would pass on the jar of the case before.
		{name: "absent jar", file: projectYAML, old: "org.example", new: "org.other", refusal: "could not be resolved"},
		{name: "conflict", file: projectYAML, old: "dependencies:", new: otherCore, refusal: "two different versions"},
	})
}

func dependency(name, version, scope string) string {
	return fmt.Sprintf("<dependency><groupId>org.example</groupId><artifactId>%s</artifactId>"+
		"<version>%s</version><scope>%s</scope></dependency>", name, version, scope)
}

// publish puts a jar and its POM, with their digests, into a Maven-layout folder.
func publish(t *testing.T, repo, name, version, dependencies string) {
	t.Helper()
	base := filepath.Join(repo, "org", "example", name, version, name+"-"+version)
	pom := fmt.Sprintf(`<project xmlns="http://maven.apache.org/POM/4.0.0"><groupId>org.example</groupId>`+
		"<artifactId>%s</artifactId><version>%s</version><dependencies>%s</dependencies></project>",
		name, version, dependencies)
	for path, content := range map[string]string{base + ".jar": name, base + ".pom": pom} {
		write(t, path, content)
		write(t, path+".sha256", fmt.Sprintf("%x", sha256.Sum256([]byte(content))))
	}
}
