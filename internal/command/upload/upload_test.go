package upload_test

import (
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/command/upload"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

const (
	key  = "odt_secret"
	bom  = `{"components":[{"name":"a"}]}`
	uuid = "3e671687-395b-41f5-a30f-a58921a69b79"
)

func shop() upload.Options { return upload.Options{Project: upload.NewProject("", " shop", "1\r\n")} }

func send(t *testing.T, c *upload.Client, o upload.Options) (upload.Receipt, error) {
	return c.Upload(t.Context(), dependencytrack.Default(), []byte(bom), o)
}

func client(t *testing.T, url string, ca []byte) *upload.Client {
	t.Helper()
	c, err := upload.NewClient(url, key, ca)
	if err != nil {
		t.Fatal(err)
	}
	c.Pause = time.Microsecond
	return c
}

// script serves answers of the form "STATUS BODY" in order, and notes the requests,
// each with the tags that it sends.
func script(t *testing.T, answers ...string) (c *upload.Client, requests func() string) {
	var mutex sync.Mutex
	var seen []string
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mutex.Lock()
		defer mutex.Unlock()
		code, body, _ := strings.Cut(answers[min(len(seen), len(answers)-1)], " ")
		status, err := strconv.Atoi(code)
		if err != nil || r.Header.Get("X-Api-Key") != key {
			t.Errorf("%s comes without the key (%v)", r.URL, err)
		}
		request := strings.TrimPrefix(r.URL.String(), "/api/v1/")
		if tags := r.FormValue("projectTags"); tags != "" {
			request += "[" + tags + "]"
		}
		seen = append(seen, request)
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}))
	t.Cleanup(server.Close)
	return client(t, server.URL+"/api/", nil), func() string {
		mutex.Lock()
		defer mutex.Unlock()
		return strings.Join(seen, " ")
	}
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	got := ""
	if err != nil {
		got = err.Error()
	}
	isWanted := (got == "") == (want == "") && strings.Contains(got, want)
	if !isWanted || strings.Contains(got, key) {
		t.Errorf("got the error %v, want %q and no key", err, want)
	}
}

func TestTheFormOverTLS(t *testing.T) {
	got := map[string][]string{}
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet {
			http.NotFound(w, r)
			return
		}
		file, _, err := r.FormFile("bom")
		if err != nil || r.Method != http.MethodPost {
			t.Error(r.Method, err)
			return
		}
		data, _ := io.ReadAll(file)
		got = r.MultipartForm.Value
		got["bom"] = []string{string(data)}
		fmt.Fprint(w, `{"token":"t"}`)
	}))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	o := shop()
	o.AutoCreate, o.Latest, o.Tags, o.Parent = true, true, []string{"a", "b"}, upload.Project{UUID: uuid}

	_, err := send(t, client(t, server.URL, nil), o)
	checkError(t, err, "--ca-file")
	authority := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})
	_, err = send(t, client(t, server.URL, authority), o)
	checkError(t, err, "")
	if diff := cmp.Diff(map[string][]string{
		"projectName": {"shop"}, "projectVersion": {"1"}, "autoCreate": {"true"}, "isLatest": {"true"},
		"projectTags": {"a,b"}, "parentUUID": {uuid}, "bom": {bom},
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestEachStatus(t *testing.T) {
	const invalid = `400 {"title":"Invalid BOM","detail":"Schema validation failed","errors":["$.a is bad"]}`
	for _, c := range []struct {
		answers        []string
		requests, want string
	}{
		{[]string{invalid}, "bom", "Invalid BOM: Schema validation failed; $.a is bad"},
		{[]string{"400 a collection project"}, "bom", "400 Bad Request: a collection project"},
		{[]string{"401 no such key: " + key}, "bom", "no such key: [key]; check the key"},
		{[]string{"403 "}, "bom", "BOM_UPLOAD"},
		{[]string{"200 <html>"}, "bom", "not the front end"},
		{[]string{"409 ", "503 ", queued}, "bom bom bom", ""},
		{[]string{"501 "}, "bom", "no reason given"},
		{[]string{"502 down"}, "bom bom bom bom", "502 Bad Gateway: down"},
	} {
		server, requests := script(t, c.answers...)
		_, err := send(t, server, shop())
		checkError(t, err, c.want)
		if requests() != c.requests {
			t.Errorf("%q: the requests are %q", c.answers, requests())
		}
	}
}

func TestTheAdviceOnNotFoundFitsTheOptions(t *testing.T) {
	named := shop().Project
	for want, o := range map[string]upload.Options{
		"or give --auto-create": {Project: named},
		"the UUID of --project": {Project: upload.Project{UUID: uuid}, AutoCreate: true},
		"must exist already":    {Project: named, AutoCreate: true, Parent: named},
		"not the front end":     {Project: named, AutoCreate: true},
	} {
		server, _ := script(t, "404 ")
		_, err := send(t, server, o)
		checkError(t, err, want)
	}
}

const (
	lookup = "project/lookup?name=shop&version=1"
	poll   = "event/token/t"
	queued = `200 {"token":"t"}`
	idle   = `200 {"processing":false}`
)

func TestWaitNeedsProof(t *testing.T) {
	const busy, old, moved = `200 {"processing":true}`, `200 {"lastBomImport":1}`, `200 {"lastBomImport":2}`
	large := `200 {"directDependencies":"` + strings.Repeat("x", 3<<20) + `","lastBomImport":2}`
	inVain := []string{lookup, "bom", poll, lookup, poll, lookup, poll, lookup}
	for i, c := range []struct {
		answers, requests []string
		want              string
	}{
		{[]string{old, queued, busy, idle, moved}, []string{lookup, "bom", poll, poll, lookup}, ""},
		{[]string{old, queued, idle, large}, []string{lookup, "bom", poll, lookup}, ""},
		{[]string{"404 ", queued, "404 ", idle, old}, []string{lookup, "bom", poll, "bom/token/t", lookup}, ""},
		{[]string{old, queued, idle, old, idle, old, idle, old}, inVain, "did not import it"},
		{[]string{"404 ", queued, idle, "200 {}"}, inVain, "did not import it"},
		{[]string{"403 "}, []string{lookup}, "VIEW_PORTFOLIO"},
	} {
		server, requests := script(t, c.answers...)
		o := shop()
		o.Wait = true
		_, err := send(t, server, o)
		checkError(t, err, c.want)
		if requests() != strings.Join(c.requests, " ") {
			t.Errorf("case %d: the requests are %q", i, requests())
		}
	}
}

func TestTagsAreAdded(t *testing.T) {
	tagged := func(name string, imported int) string {
		return fmt.Sprintf(`200 {"tags":[{"name":%q}],"lastBomImport":%d}`, name, imported)
	}
	for _, c := range []struct {
		answers       []string
		sent, warning string
	}{
		{[]string{tagged("live", 1), queued}, "bom[live,Release]", ""},
		{[]string{tagged("release", 1), queued}, "bom", ""},
		{[]string{"404 ", queued}, "bom[Release]", ""},
		{[]string{"403 ", queued}, "bom[Release]", "--tag replaces them"},
		{[]string{tagged("a,b", 1), queued}, "bom", "no tag is added"},
		{[]string{"404 ", queued, idle, tagged("release", 2)}, "bom[Release]", ""},
		{[]string{tagged("live", 1), queued, idle, tagged("live", 2)}, "bom[live,Release]", "did not get the tag"},
	} {
		server, requests := script(t, c.answers...)
		o := shop()
		o.Tags, o.Wait = []string{" Release"}, len(c.answers) > 2
		receipt, err := send(t, server, o)
		checkError(t, err, "")
		warnings := strings.Join(receipt.Warnings, "; ")
		warnsAsWanted := (warnings == "") == (c.warning == "") && strings.Contains(warnings, c.warning)
		if strings.Fields(requests())[1] != c.sent || !warnsAsWanted {
			t.Errorf("%q: the requests are %q, and the warnings %q", c.answers, requests(), warnings)
		}
	}
}

func TestTheReceiptNamesTheProject(t *testing.T) {
	for answered, want := range map[string]string{uuid: uuid, key: ""} {
		server, _ := script(t, `200 {"token":"t","projectUuid":"`+answered+`"}`)
		receipt, err := send(t, server, shop())
		if err != nil || receipt.ProjectUUID != want {
			t.Errorf("got %+v and %v, want the UUID %q", receipt, err, want)
		}
	}
}

func TestOnlyTheServersOwnAnswerIsItsVersion(t *testing.T) {
	for answer, want := range map[string]bool{
		`200 {"application":"Dependency-Track","version":"5.0.4"}`: true,
		`200 {"application":"Dependency-Track","version":"next"}`:  false,
		`200 {"name":"a proxy","version":"5.0.4"}`:                 false,
		"200 <html>": false,
		"404 ":       false,
	} {
		c, requests := script(t, answer)
		server, isKnown, err := c.Server(t.Context())
		checkError(t, err, "")
		isVersion5 := isKnown && server == dependencytrack.Server{5, 0, 4}
		if isKnown != want || isVersion5 != want || requests() != "/api/version" {
			t.Errorf("%s: got %v, %v from %s", answer, server, isKnown, requests())
		}
	}
}

func TestCheck(t *testing.T) {
	long := strings.Repeat("é", 256)
	for want, spoil := range map[string]func(*upload.Options){
		"":                       func(o *upload.Options) { o.Project = upload.Project{UUID: uuid, Name: long} },
		"--project-version, or":  func(o *upload.Options) { o.Project.Version = "" },
		"use --project-name":     func(o *upload.Options) { o.Project.UUID = "shop" },
		"use --parent-name":      func(o *upload.Options) { o.Parent.UUID = "shop" },
		"give --parent-name too": func(o *upload.Options) { o.Parent.Version = "2" },
		"name has 256":           func(o *upload.Options) { o.Project.Name = long },
		"version holds":          func(o *upload.Options) { o.Project.Version = "1\x002" },
		"a tag has 256":          func(o *upload.Options) { o.Tags = []string{long} },
		"repeat --tag":           func(o *upload.Options) { o.Tags = []string{"a,b"} },
	} {
		o := shop()
		spoil(&o)
		checkError(t, o.Check(), want)
	}
}

func TestTheKeyStaysOnItsServer(t *testing.T) {
	var visits atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { visits.Add(1) }))
	defer other.Close()
	first := httptest.NewServer(http.RedirectHandler(other.URL, http.StatusTemporaryRedirect))
	defer first.Close()
	_, err := send(t, client(t, first.URL, nil), shop())
	checkError(t, err, "redirects to "+other.URL)
	if visits.Load() > 0 {
		t.Error("the redirect was followed")
	}
}

func TestAServerThatHangsUpIsNamed(t *testing.T) {
	hangUp := func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }
	server := httptest.NewServer(http.HandlerFunc(hangUp))
	defer server.Close()
	_, err := send(t, client(t, server.URL, nil), shop())
	checkError(t, err, "check --url and the network")
}
