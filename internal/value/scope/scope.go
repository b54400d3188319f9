// Package scope knows the scope names to which package managers give one meaning.
package scope

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Class returns the meaning of a usual name, in any letter case, and "" for any other.
func Class(name string) graph.ScopeClass {
	switch strings.ToLower(name) {
	case "runtime", "compile", "main", "install", "require", "dependencies", "runtimeclasspath":
		return graph.Runtime
	case "test", "tests", "testing", "testcompile", "testruntime", "testimplementation",
		"testcompileclasspath", "testruntimeclasspath":
		return graph.Test
	case "dev", "develop", "development", "devdependencies", "dev-dependencies", "dev_dependencies", "require-dev":
		return graph.Dev
	case "build", "build-dependencies":
		return graph.Build
	case "optional", "optionaldependencies":
		return graph.Optional
	case "provided", "compileonly":
		return graph.Provided
	}
	return ""
}
