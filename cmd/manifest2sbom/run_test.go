package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// asCommand makes the test binary the command, for tests that need a process.
const asCommand = "TEST_AS_MANIFEST2SBOM"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	for _, setting := range os.Environ() {
		name, _, _ := strings.Cut(setting, "=")
		if strings.HasPrefix(name, "MANIFEST2SBOM_") || strings.HasPrefix(name, "DTRACK_") {
			os.Unsetenv(name)
		}
	}
	os.Setenv("SOURCE_DATE_EPOCH", "1767225600") // 2026-01-01
	os.Exit(m.Run())
}

// outcome is what a run of the command leaves on its streams.
type outcome struct {
	code           int
	stdout, stderr string
}

func execute(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	code := run(t.Context(), args, streams{strings.NewReader(stdin), &stdout, &stderr})
	return outcome{code, stdout.String(), stderr.String()}
}

// succeed runs a command that must exit with 0, and returns its standard output.
func succeed(t *testing.T, args ...string) string {
	t.Helper()
	got := execute(t, "", args...)
	if got.code != exitDone {
		t.Fatalf("%q exits with %d: %s", args, got.code, got.stderr)
	}
	return got.stdout
}

// readJSON decodes a file that must exist.
func readJSON(t *testing.T, path string, value any) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, value); err != nil {
		t.Fatalf("%s: %v", path, err)
	}
}

// enter makes a new folder named "shop" with the files in it, and works there.
func enter(t *testing.T, files formattest.Files) {
	t.Helper()
	dir := t.TempDir() + "/shop"
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	files.WriteTo(t, dir)
	t.Chdir(dir)
}
