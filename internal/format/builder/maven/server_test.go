package maven

import (
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

const secret = "s3cret"

// serve starts a loopback server, and returns its URL with a login and a token.
func serve(t *testing.T, handle http.HandlerFunc) (address string, requests *atomic.Int32) {
	t.Helper()
	requests = new(atomic.Int32)
	s := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		handle(w, r)
	}))
	t.Cleanup(s.Close)
	return strings.Replace(s.URL, "://", "://me:"+secret+"@", 1) + "/" + secret + "/?token=" + secret, requests
}

// impatient returns the server at an address, with no pauses between attempts.
func impatient(t *testing.T, address string) *server {
	t.Helper()
	s := open(t, "", address).Sources[0].(*server)
	s.timeouts.maxPause = 0
	return s
}

func TestServerFailures(t *testing.T) {
	status := func(code int) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
	}
	for _, tt := range []struct {
		name     string
		handle   http.HandlerFunc
		requests int32
		message  string
	}{
		{"missing", status(404), 1, "not exist"},
		{"refused", status(401), 1, "401 Unauthorized"},
		{"busy", status(429), attempts, "429"},
		{"broken", status(503), attempts, "503"},
		{
			"hung up", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, attempts,
			"connection failed",
		},
		{
			"cut short", func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "9") },
			attempts, "connection failed",
		},
		{
			"login page", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "\n<!DOCTYPE html>") }, 1,
			"web page",
		},
		{
			"too large",
			func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, strings.Repeat("x", maxText+1)) }, 1,
			"over the limit",
		},
		{
			"loop",
			func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, r.URL.String(), http.StatusFound) },
			maxRedirects + 1, "redirects",
		},
	} {
		t.Run(tt.name, func(t *testing.T) {
			address, requests := serve(t, tt.handle)
			_, err := impatient(t, address).Read(t.Context(), lib(), "lib-1.pom")
			got := fmt.Sprint(err)
			if !strings.Contains(got, tt.message) || strings.Contains(got, secret) || requests.Load() != tt.requests {
				t.Errorf("%d requests: %v", requests.Load(), err)
			}
		})
	}
}

func TestRetrySucceeds(t *testing.T) {
	var failed atomic.Bool
	address, _ := serve(t, func(w http.ResponseWriter, _ *http.Request) {
		if !failed.Swap(true) {
			w.WriteHeader(http.StatusBadGateway)
		}
		fmt.Fprint(w, "text")
	})
	if data, err := impatient(t, address).Read(t.Context(), lib(), "lib-1.pom"); err != nil || string(data) != "text" {
		t.Errorf("%q, %v", data, err)
	}
}

func TestSilentServerIsGivenUp(t *testing.T) {
	address, requests := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	s := impatient(t, address)
	s.timeouts.silence = 10 * time.Millisecond
	for range 20 {
		if _, err := s.Read(t.Context(), lib(), "lib-1.pom"); !strings.Contains(fmt.Sprint(err), "timed out") {
			t.Fatal(err)
		}
	}
	if requests.Load() > 2*attempts {
		t.Errorf("%d requests", requests.Load())
	}
}

func TestCredentialsStayWithTheirServer(t *testing.T) {
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, "got:", r.Header.Get("Authorization"), r.Referer())
	}))
	defer mirror.Close()
	address, _ := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); password != secret || r.FormValue("token") != secret {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		http.Redirect(w, r, mirror.URL, http.StatusFound)
	})
	if data, err := impatient(t, address).Read(t.Context(), lib(), "lib-1.pom"); err != nil || string(data) != "got:" {
		t.Errorf("%q, %v", data, err)
	}
}

func TestCache(t *testing.T) {
	address, requests := serve(t, func(w http.ResponseWriter, r *http.Request) {
		ending := filepath.Ext(r.URL.Path)
		if ending != ".pom" && ending != ".jar" || strings.Contains(r.URL.Path, "unpublished") {
			w.WriteHeader(http.StatusNotFound)
		}
		fmt.Fprint(w, project())
	})
	dir := t.TempDir()
	for version, cached := range map[string]bool{"1": true, "1-SNAPSHOT": false, "unpublished": false} {
		var packages [2]*Package
		for run := range packages {
			requests.Store(0)
			r := open(t, dir, address)
			packages[run] = r.Fetch(t.Context(), r.Sources, Coordinates{"g", "lib", version}, "")
		}
		same := packages[1].POM != nil && packages[1].Sums["sha1"] == packages[0].Sums["sha1"]
		if (requests.Load() == 0) != cached || cached && !same {
			t.Errorf("%s: %d requests in the second run, which gives %+v", version, requests.Load(), packages[1])
		}
	}
	if err := filepath.WalkDir(dir, func(name string, _ fs.DirEntry, err error) error {
		if strings.Contains(name, secret) {
			t.Errorf("the cache has %s", name)
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
}

func TestUnsafeCoordinatesAreNotSent(t *testing.T) {
	address, requests := serve(t, http.NotFound)
	r := open(t, t.TempDir(), address)
	for _, name := range []string{"..", "../a", "%2e%2e", "a?b", "a#b", "..;"} {
		p := r.Fetch(t.Context(), r.Sources, Coordinates{"g", name, "1"}, "")
		if p.MetadataFaults == nil || requests.Load() > 0 {
			t.Errorf("%s: %d requests, %+v", name, requests.Load(), p)
		}
	}
}

func TestBadAddressIsNotRepeated(t *testing.T) {
	address, _ := serve(t, http.NotFound)
	for _, change := range [][2]string{{"http:", "ftp:"}, {"://", ":/"}, {"me:", "me:1/"}, {"me:", "me:%zz"}} {
		place := strings.Replace(address, change[0], change[1], 1)
		if _, err := Open([]string{place}, ""); err == nil || strings.Contains(err.Error(), secret) {
			t.Errorf("%s: %v", place, err)
		}
	}
}
