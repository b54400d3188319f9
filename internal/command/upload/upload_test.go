package upload_test

import (
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/command/upload"
)

const (
	key  = "odt_secret"
	bom  = `{"components":[{"name":"a"}]}`
	uuid = "3e671687-395b-41f5-a30f-a58921a69b79"
)

func send() upload.Upload {
	return upload.Upload{BOM: []byte(bom), Project: upload.Project{Name: "shop", Version: "1"}}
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

// script serves answers of the form "STATUS BODY" in order, and notes the requests.
func script(t *testing.T, answers ...string) (c *upload.Client, requests func() string) {
	var mutex sync.Mutex
	var seen []string
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mutex.Lock()
		defer mutex.Unlock()
		status := 0
		code, body, _ := strings.Cut(answers[min(len(seen), len(answers)-1)], " ")
		if _, err := fmt.Sscan(code, &status); err != nil || r.Header.Get("X-Api-Key") != key {
			t.Errorf("%s comes without the key (%v)", r.URL, err)
		}
		seen = append(seen, strings.TrimPrefix(r.URL.String(), "/api/v1/"))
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
	if (err == nil) != (want == "") || err != nil && (!strings.Contains(err.Error(), want) || strings.Contains(err.Error(), key)) {
		t.Errorf("got the error %v, want %q and no key", err, want)
	}
}

func TestTheFormOverTLS(t *testing.T) {
	got := map[string][]string{}
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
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
	u := send()
	u.AutoCreate, u.Latest, u.Tags, u.Parent = true, true, []string{"a", "b"}, upload.Project{UUID: uuid}

	_, err := client(t, server.URL, nil).Upload(t.Context(), u)
	checkError(t, err, "--ca-file")
	_, err = client(t, server.URL, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})).Upload(t.Context(), u)
	checkError(t, err, "")
	if diff := cmp.Diff(map[string][]string{
		"projectName": {"shop"}, "projectVersion": {"1"}, "autoCreate": {"true"}, "isLatest": {"true"},
		"projectTags": {"a,b"}, "parentUUID": {uuid}, "bom": {bom},
	}, got); diff != "" {
		t.Error(diff)
	}
}

func TestEachStatus(t *testing.T) {
	for _, c := range []struct {
		answers        []string
		requests, want string
	}{
		{[]string{`400 {"title":"Invalid BOM","detail":"Schema validation failed","errors":["$.a is bad"]}`}, "bom", "Invalid BOM: Schema validation failed; $.a is bad"},
		{[]string{"400 a collection project"}, "bom", "400 Bad Request: a collection project"},
		{[]string{"401 no such key: " + key}, "bom", "no such key: [key]; check the key"},
		{[]string{"403 "}, "bom", "BOM_UPLOAD"},
		{[]string{"404 The project could not be found."}, "bom", "--auto-create"},
		{[]string{"200 <html>"}, "bom", "not the front end"},
		{[]string{"409 ", "503 ", `200 {"token":"t"}`}, "bom bom bom", ""},
		{[]string{"502 down"}, "bom bom bom bom", "502 Bad Gateway: down"},
	} {
		server, requests := script(t, c.answers...)
		_, err := server.Upload(t.Context(), send())
		if checkError(t, err, c.want); requests() != c.requests {
			t.Errorf("%q: the requests are %q", c.answers, requests())
		}
	}
}

func TestWaitNeedsProof(t *testing.T) {
	const lookup, poll = "project/lookup?name=shop&version=1", "event/token/t"
	const queued, busy, idle = `200 {"token":"t"}`, `200 {"processing":true}`, `200 {"processing":false}`
	const old, moved = `200 {"lastBomImport":1}`, `200 {"lastBomImport":2}`
	for _, c := range []struct {
		answers, requests []string
		want              string
	}{
		{[]string{old, queued, busy, idle, moved}, []string{lookup, "bom", poll, poll, lookup}, ""},
		{[]string{"404 ", queued, "404 ", idle, old}, []string{lookup, "bom", poll, "bom/token/t", lookup}, ""},
		{[]string{old, queued, idle, old, idle, old, idle, old}, []string{lookup, "bom", poll, lookup, poll, lookup, poll, lookup}, "did not import it"},
		{[]string{"404 ", queued, idle, "200 {}"}, []string{lookup, "bom", poll, lookup, poll, lookup, poll, lookup}, "did not import it"},
		{[]string{"403 "}, []string{lookup}, "VIEW_PORTFOLIO"},
	} {
		server, requests := script(t, c.answers...)
		u := send()
		u.Wait = true
		_, err := server.Upload(t.Context(), u)
		if checkError(t, err, c.want); requests() != strings.Join(c.requests, " ") {
			t.Errorf("%q: the requests are %q", c.answers, requests())
		}
	}
}

func TestWhatWouldFailIsNotSent(t *testing.T) {
	for want, spoil := range map[string]func(*upload.Upload){
		"empty the project": func(u *upload.Upload) { u.BOM = []byte(`{"metadata":{"component":{"name":"a"}}}`) },
		"787 characters, and 786 fit": func(u *upload.Upload) {
			u.BOM = []byte(`{"components":[{"components":[{"purl":"` + strings.Repeat("a", 787) + `"}]}]}`)
		},
		"publisher has 256": func(u *upload.Upload) {
			u.BOM = []byte(`{"components":[{"publisher":"` + strings.Repeat("é", 256) + `"}]}`)
		},
		"--project-version": func(u *upload.Upload) { u.Project.Version = "" },
		"is no UUID":        func(u *upload.Upload) { u.Project.UUID = "shop" },
		"repeat --tag":      func(u *upload.Upload) { u.Tags = []string{"a,b"} },
	} {
		server, requests := script(t, `200 {"token":"t"}`)
		u := send()
		spoil(&u)
		_, err := server.Upload(t.Context(), u)
		if checkError(t, err, want); requests() != "" {
			t.Errorf("%s: it was sent", want)
		}
	}
}

func TestTheKeyStaysOnItsServer(t *testing.T) {
	var visits atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { visits.Add(1) }))
	defer other.Close()
	first := httptest.NewServer(http.RedirectHandler(other.URL, http.StatusTemporaryRedirect))
	defer first.Close()
	_, err := client(t, first.URL, nil).Upload(t.Context(), send())
	if checkError(t, err, "redirects to "+other.URL); visits.Load() > 0 {
		t.Error("the redirect was followed")
	}
}

func TestAServerThatHangsUpIsNamed(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
	defer server.Close()
	_, err := client(t, server.URL, nil).Upload(t.Context(), send())
	checkError(t, err, "check --url and the network")
}
