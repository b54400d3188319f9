package licensed_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// gemLock has web and xml, which ship, and spec for tests. Only one build of xml needs make.
const gemLock = `GEM
  remote: https://gems.example.org/
  specs:
    diff (1.0)
    make (2.0)
    rack (3.0)
    spec (1.0)
      diff (>= 1, < 2)
    web (7.1)
      bundler (>= 1.15)
      rack (~> 3.0)
    xml (1.5)
      make (~> 2)
    xml (1.5-x86_64-linux)

PLATFORMS
  ruby
  x86_64-linux

DEPENDENCIES
  spec
  web (~> 7.0)
  xml

BUNDLED WITH
   2.5.3
`

func TestGemLock(t *testing.T) {
	gems := func(lock string, records ...string) formattest.Files {
		files := formattest.Files{config: "{name: app, sources: {bundler: true}}", "Gemfile.lock": lock}
		return cached(files, "bundler", records...)
	}
	const (
		root  = "\napp >pkg:gem/web@7.1 >pkg:gem/xml@1.5"
		fresh = root + `
			pkg:gem/web@7.1 >pkg:gem/rack@3.0
			pkg:gem/rack@3.0 complete
			pkg:gem/xml@1.5`
		sources = "GIT\n  remote: https://example.org/fork.git\n  revision: abc\n  specs:\n    fork (1.0)\n\n" +
			"PATH\n  remote: .\n  specs:\n    app (2.0)\n      fork\n\n" +
			"PATH\n  remote: ../inner\n  specs:\n    inner (0.1)\n\nDEPENDENCIES\n  app!\n  inner!\n"
		fork = "pkg:gem/fork@1.0?vcs_url=git%2Bhttps:%2F%2Fexample.org%2Ffork.git%40abc"
	)
	records := []string{"web 7.1", "rack 3.0", "xml 1.5"}
	checkStructure(t, []testCase{
		{"fresh cache", gems(gemLock, records...), "codes:" + fresh},
		{"CRLF", gems(strings.ReplaceAll(gemLock, "\n", "\r\n"), records...), "codes:" + fresh},
		{"a removed gem", gems(gemLock, append(records, "gone 1.0")...), "codes: stale-record" + fresh},
		{"an upgrade that needs more", gems(gemLock, "web 6.0", "xml 1.5", "bundler 2.4"),
			"codes: stale-cache stale-record" + root + `
			pkg:gem/web@7.1 >pkg:gem/bundler@2.4 >pkg:gem/rack@3.0 record_version=6.0 complete
			pkg:gem/xml@1.5
			pkg:gem/bundler@2.4
			pkg:gem/rack@3.0 unresolved complete
			incomplete`},
		{"git and folders", gems(sources, "fork 1.0", "inner 0.1"),
			"codes:\napp >" + fork + " >pkg:generic/inner@0.1 complete\n" + fork + " complete\n" +
				"pkg:generic/inner@0.1 type=bundler complete"},
		{"a merge conflict", gems("<<<<<<< HEAD\n"+gemLock, "web 6.0"),
			"codes: unreadable\napp >pkg:gem/web@6.0\npkg:gem/web@6.0"},
	})
}

func TestLocksThatGiveOnlyVersions(t *testing.T) {
	const toml = "[[package]]\nname = 'a-b'\nversion = '2.0'\n[[package]]\nname = 'a-b'\nversion = '3.0'\n"
	for _, test := range []struct{ sourceType, file, lock, record, want string }{
		{"pip", "poetry.lock", toml, "A_b 1.0", "stale-record"},
		{"pip", "uv.lock", toml, "A_b 2.0", ""},
		{"pip", "uv.lock", toml, "other 1.0", ""},
		{"pip", "uv.lock", "[[", "a-b 1.0", "unreadable"},
		{"cargo", "Cargo.lock", toml, "a-b 3.0", ""},
		{"cargo", "Cargo.lock", toml, "a-b 1.0", "stale-record"},
		{"cargo", "poetry.lock", toml, "a-b 1.0", ""},
		{"composer", "composer.lock", `{"packages": [{"name": "x/a", "version": "v2"}]}`, "x/a v1", "stale-record"},
	} {
		in := cached(formattest.Files{test.file: test.lock}, test.sourceType, test.record).Input(t, config)
		formattest.Import(t, licensed.New(), in)
		if got := formattest.Codes(in.Report); got != test.want {
			t.Errorf("%s with %s: got %q, want %q", test.file, test.record, got, test.want)
		}
	}
}
