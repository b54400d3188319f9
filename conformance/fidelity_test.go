package conformance

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// The script counts how many of a document's 45 facts are in the same CycloneDX
// field after a conversion. It is not ours, and knows nothing of our graph.
func TestFidelity(t *testing.T) {
	t.Parallel()
	bench := filepath.Join(filepath.Dir(formattest.Corpus(t)), "bench")
	script := filepath.Join(bench, "fidelity.py")
	if _, err := os.Stat(script); err != nil {
		t.Skip(err)
	}
	for _, tt := range []struct {
		route   []string
		plain   bool
		atLeast int
	}{
		{route: []string{"cyclonedx-json@1.6"}, atLeast: 45},
		{route: []string{"spdx-json@2.3", "cyclonedx-json@1.6"}, atLeast: 45},
		{route: []string{"spdx-json@3.0.1", "cyclonedx-json@1.6"}, atLeast: 45},
		{route: []string{"spdx-json@2.3", "cyclonedx-json@1.6"}, plain: true, atLeast: 42},
		{route: []string{"spdx-json@3.0.1", "cyclonedx-json@1.6"}, plain: true, atLeast: 44},
	} {
		// The name is part of the path, in which the script takes no "=".
		t.Run(fmt.Sprint(tt.route, " plain ", tt.plain), func(t *testing.T) {
			in := input{name: "rich", path: filepath.Join(bench, "rich.cdx.json")}
			for _, format := range tt.route {
				written := formatsOf([]string{format}).write(t, in.name, in.read(t), exporters.Options{Plain: tt.plain})
				in.path = written[0].path
			}
			out, err := exec.CommandContext(t.Context(), "python3", script, "kept="+in.path).CombinedOutput()
			var kept int
			_, scanErr := fmt.Sscanf(string(out), "kept: %d/45", &kept)
			if err != nil || scanErr != nil || kept < tt.atLeast {
				t.Errorf("want %d or more facts (%v)", tt.atLeast, err)
			}
			t.Logf("%s", out)
		})
	}
}
