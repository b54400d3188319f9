package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const syftVersion = "v1.57.2"

// build puts commands into bin/, built as a release is.
func (b *bench) build(module string, packages ...string) error {
	bin, err := filepath.Abs("bin")
	if err != nil {
		return err
	}
	return execute(module, []string{"CGO_ENABLED=0"}, append([]string{"go", "build", "-o", bin + "/"}, packages...)...)
}

// syft returns the path of syft. It takes minutes to build, so it is kept in the
// user's cache folder.
func syft() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	path := filepath.Join(cache, "manifest2sbom-bench", "syft-"+syftVersion, "syft")
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	log.Printf("building syft %s into %s", syftVersion, filepath.Dir(path))
	env := []string{"CGO_ENABLED=0", "GOBIN=" + filepath.Dir(path)}
	return path, execute(".", env, "go", "install", "github.com/anchore/syft/cmd/syft@"+syftVersion)
}

// environment keeps the user's settings out of the figures, and syft off the network.
func environment() []string {
	return append(os.Environ(),
		"SYFT_CHECK_FOR_APP_UPDATE=false", "SOURCE_DATE_EPOCH=1700000000", "GOGC=", "GOMEMLIMIT=",
		"GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
}

// execute runs a step that is not measured.
func execute(dir string, variables []string, args ...string) error {
	step := exec.Command(args[0], args[1:]...)
	step.Dir, step.Env = dir, append(environment(), variables...)
	if output, err := step.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, output)
	}
	return nil
}
