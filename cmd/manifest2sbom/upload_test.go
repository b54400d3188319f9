package main

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const projectUUID = "00000000-0000-4000-8000-000000000001"

// dependencyTrack serves the calls of an upload with --wait, and does not name its version.
func dependencyTrack(t *testing.T) (url string, received <-chan string) {
	return dependencyTrackOf(t, "")
}

func dependencyTrackOf(t *testing.T, version string) (url string, received <-chan string) {
	uploads := make(chan string, 10)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/api/version" {
			fmt.Fprintf(w, `{"application": "Dependency-Track", "version": %q}`, version)
			return
		}
		if file, _, err := r.FormFile("bom"); err == nil {
			bom, _ := io.ReadAll(file)
			project := r.FormValue("projectName") + " " + r.FormValue("projectVersion")
			uploads <- r.Header.Get("X-Api-Key") + " " + project + " " + string(bom)
		}
		fmt.Fprintf(w, `{"token": "t", "processing": false, "uuid": %q, "lastBomImport": %d}`,
			projectUUID, len(uploads))
	}))
	t.Cleanup(server.Close)
	return server.URL, uploads
}

// uploadTo uploads in.json to a server of that version, and returns what it received.
func uploadTo(t *testing.T, version string, args ...string) (got outcome, received string) {
	t.Helper()
	t.Setenv(keyVariable, "odt_secret")
	url, uploads := dependencyTrackOf(t, version)
	got = execute(t, "", append([]string{"upload", "in.json", "--url", url}, args...)...)
	if len(uploads) > 0 {
		received = <-uploads
	}
	if (received != "") != (got.code == exitDone) {
		t.Fatalf("got %+v, and the server %q", got, received)
	}
	return got, received
}

// enterEdited works in a folder whose in.json is supplierSBOM with one replacement.
func enterEdited(t *testing.T, old, replacement string) {
	t.Helper()
	if !strings.Contains(supplierSBOM, old) {
		t.Fatalf("the SBOM lacks %s", old)
	}
	enter(t, formattest.Files{"in.json": strings.Replace(supplierSBOM, old, replacement, 1)})
}

func TestUploadSendsWhatConvertWrites(t *testing.T) {
	url, received := dependencyTrack(t)
	enter(t, formattest.Files{"in.json": supplierSBOM, "key": "\ufeffodt_secret\r\n"})
	got := succeed(t, "upload", "in.json", "--url", url, "--api-key-file", "key", "--wait")
	expect(t, `Imported into "widget 1.0" (project `+projectUUID+`, token "t").`+"\n", got)
	expect(t, "odt_secret widget 1.0 "+succeed(t, "in.json"), <-received)
}

func TestCheckFailsExactlyWhatUploadRefuses(t *testing.T) {
	const library, root = `"name": "a"`, `"name": "widget"`
	long := strings.Repeat("x", 300)
	for _, c := range []struct{ old, new, refusedBy string }{
		{library, library + `, "swid": {"name": "a", "tagId": "` + long + `"}`, "4.14.3 5.0.4"},
		{library, library + `, "description": "a\u0000b"`, "4.14.3 5.0.4"},
		{library, library + `, "publisher": "` + long + `"`, ""}, // the writer shortens it
		{root, root + `, "cpe": "cpe:/a:` + long + `"`, "4.14.3 5.0.4"},
		{root, root + `, "properties": [{"name": "` + long + `"}]`, ""},
		{`"dependencies"`, `"services": [{"name": "` + long + `"}], "dependencies"`, "4.14.3 5.0.4"},
		{`"library"`, `"cryptographic-asset"`, "4.14.3"},
		{"npm/a@1", "npm/" + strings.Repeat("%C3%A9", 25) + "@1", "4.14.3"},
		{`"1.6"`, `"1.7"`, ""},
	} {
		enterEdited(t, c.old, c.new)
		for _, version := range []string{"4.14.3", "5.0.4"} {
			checked := execute(t, "", "check", "in.json", "--profile=dependency-track", "--server-version", version)
			uploaded, _ := uploadTo(t, version)
			isTaken := !strings.Contains(c.refusedBy, version)
			if (checked.code == exitDone) != isTaken || (uploaded.code == exitDone) != isTaken {
				t.Errorf("%.50s on %s: check gives %+v, and upload %+v", c.new, version, checked, uploaded)
			}
		}
	}
}

func TestUploadFitsTheServersVersion(t *testing.T) {
	enter(t, formattest.Files{"in.json": supplierSBOM})
	for _, c := range []struct{ version, flags, specVersion, warning string }{
		{"4.11.3", "", "1.5", ""},
		{"4.11.3", "--spec-version 1.4", "1.4", ""},
		{"", "--server-version 4.8", "1.4", ""},
		{"4.11.4", "--auto-create --latest", "1.6", "they need 4.12"},
		{"4.7.1", "--auto-create --parent-name all", "1.4", "it needs 4.8"},
		{"4.12.0", "--auto-create --latest", "1.6", ""},
		{"5.0.4", "--parent-name all", "1.6", "only for a new project"},
	} {
		got, received := uploadTo(t, c.version, strings.Fields(c.flags)...)
		warns := strings.Contains(got.stderr, "warning")
		warnsAsWanted := warns == (c.warning != "") && strings.Contains(got.stderr, c.warning)
		if !strings.Contains(received, `"specVersion": "`+c.specVersion) || !warnsAsWanted {
			t.Errorf("%+v: got %+v, and the server %s", c, got, received)
		}
	}
}

func TestNoLicenceIsDroppedInSilence(t *testing.T) {
	const mit = `{"license": {"id": "MIT"}}`
	enterEdited(t, mit, mit+`, {"license": {"id": "GPL-3.0-only"}}`)
	_, received := uploadTo(t, "4.14.3", "--strict")
	if !strings.Contains(received, `"expression": "MIT AND GPL-3.0-only"`) {
		t.Errorf("the server got %s", received)
	}

	enterEdited(t, mit, mit+`, {"license": {"name": "Acme EULA"}}`)
	got, _ := uploadTo(t, "4.14.3", "--strict")
	if got.code != exitGateFailed || !strings.Contains(got.stderr, "a@1 would lose the licence Acme EULA") {
		t.Errorf("got %+v", got)
	}
}

func TestUploadCountsWhatCannotMatch(t *testing.T) {
	enterEdited(t, "pkg:npm/a", "pkg:generic/a")
	got, _ := uploadTo(t, "5.0.4", "--strict")
	if !strings.Contains(got.stdout, "No public source can match a vulnerability to 1 component;") {
		t.Errorf("got %+v", got)
	}
}
