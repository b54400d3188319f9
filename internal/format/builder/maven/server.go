package maven

import (
	"bufio"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/spool"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

const (
	// Parallel is the number of requests that one server gets at a time.
	Parallel     = 8
	attempts     = 3
	maxRedirects = 5
	// maxFailures is the number of files in a row that may fail before a server
	// is asked for no more.
	maxFailures = 2 * Parallel
)

// timeouts holds the times that a server is given.
type timeouts struct {
	// silence is the longest time without a byte, and total that for one file.
	silence, total time.Duration
	// pause comes before the first retry and doubles; maxPause caps Retry-After.
	pause, maxPause time.Duration
}

// server is a repository at a URL.
type server struct {
	base     *url.URL
	client   *http.Client
	cache    cache
	timeouts timeouts
	slots    chan struct{}
	failures atomic.Int32
	// lastFailure is the answer for every file once the server is given up.
	lastFailure atomic.Pointer[error]
}

func newServer(base *url.URL, cacheDir string) *server {
	if base.Path == "" {
		base.Path = "/" // or JoinPath gives a relative one
	}
	return &server{
		base:  base,
		cache: newCache(cacheDir, base),
		client: &http.Client{
			Transport: &http.Transport{
				Proxy:               http.ProxyFromEnvironment,
				ForceAttemptHTTP2:   true,
				MaxIdleConnsPerHost: Parallel,
			},
			CheckRedirect: checkRedirect,
		},
		timeouts: timeouts{
			silence:  15 * time.Second,
			total:    10 * time.Minute,
			pause:    200 * time.Millisecond,
			maxPause: 10 * time.Second,
		},
		slots: make(chan struct{}, Parallel),
	}
}

var errRedirect = errors.New("it redirects too often, or from HTTPS to HTTP")

// checkRedirect keeps the credentials to the server that they are meant for.
func checkRedirect(next *http.Request, via []*http.Request) error {
	origin := via[0]
	if len(via) > maxRedirects || origin.URL.Scheme == "https" && next.URL.Scheme != "https" {
		return errRedirect
	}
	next.Header.Del("Referer") // it holds the query, and so perhaps a token
	if next.URL.Host != origin.URL.Host {
		next.Header.Del("Authorization")
	}
	return nil
}

// Read implements [Source].
func (s *server) Read(ctx context.Context, c Coordinates, file string) ([]byte, error) {
	return s.get(ctx, c, file, ".text", func(body io.Reader) ([]byte, error) { return spool.ReadAll(body, maxText) })
}

// Sum implements [Source]. Only the digests are cached, and not the file.
func (s *server) Sum(ctx context.Context, c Coordinates, file string) (Sums, error) {
	data, err := s.get(ctx, c, file, ".sums", func(body io.Reader) ([]byte, error) {
		sums, err := sum(body)
		if err != nil {
			return nil, err
		}
		return encode.Compact(sums)
	})
	if err != nil {
		return nil, err
	}
	var sums Sums
	if json.Unmarshal(data, &sums) != nil {
		return nil, errors.New("its entry in the download cache is damaged")
	}
	return sums, nil
}

type bodyReader func(io.Reader) ([]byte, error)

// get returns what read makes of a file, which the cache keeps under a suffix.
func (s *server) get(ctx context.Context, c Coordinates, file, suffix string, read bodyReader) ([]byte, error) {
	name, err := c.path(file)
	if err != nil {
		return nil, err
	}
	cache := s.cache
	if strings.HasSuffix(c.Version, "SNAPSHOT") {
		cache = ""
	}
	data, err := cache.load(name + suffix)
	if !errors.Is(err, errNotCached) {
		return data, err
	}
	data, err = s.download(ctx, name, read)
	switch {
	case err == nil:
		cache.store(name+suffix, data)
	case errors.Is(err, fs.ErrNotExist):
		cache.storeAbsence(name + suffix)
	default:
		// The path of a repository may hold a token too, so only the host is named.
		err = fmt.Errorf("%s://%s: %w", s.base.Scheme, s.base.Host, err)
	}
	return data, err
}

func (s *server) download(ctx context.Context, name string, read bodyReader) ([]byte, error) {
	select {
	case s.slots <- struct{}{}:
		defer func() { <-s.slots }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if s.failures.Load() >= maxFailures {
		return nil, *s.lastFailure.Load()
	}
	for attempt := 1; ; attempt++ {
		data, err := s.request(ctx, name, read)
		temporary, retry := errors.AsType[temporaryError](err)
		switch {
		case !retry:
			s.failures.Store(0)
			return data, err
		case attempt == attempts:
			s.lastFailure.Store(&err)
			s.failures.Add(temporary.weight)
			return nil, err
		}
		pause := max(s.timeouts.pause<<(attempt-1), temporary.retryAfter)
		select {
		case <-time.After(min(pause, s.timeouts.maxPause)):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// temporaryError is a failure that another attempt may not meet.
type temporaryError struct {
	error
	retryAfter time.Duration
	// weight is how much it counts towards maxFailures.
	weight int32
}

var errTimeout = errors.New("the request timed out")

func (s *server) request(ctx context.Context, name string, read bodyReader) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, s.timeouts.total)
	defer cancel()
	watchdog := time.AfterFunc(s.timeouts.silence, cancel)
	defer watchdog.Stop()

	response, err := s.client.Do(s.newRequest(name).WithContext(ctx))
	if err != nil {
		return nil, transportError(ctx, err)
	}
	defer response.Body.Close()
	if err := statusError(response); err != nil {
		return nil, err
	}
	body := bufio.NewReader(watchedReader{response.Body, watchdog, s.timeouts.silence})
	if isWebPage(body) {
		return nil, errors.New("it answers with a web page, perhaps one to log in")
	}
	data, err := read(body)
	if err != nil {
		return nil, transportError(ctx, err)
	}
	return data, nil
}

// newRequest moves the login from the URL into a header.
func (s *server) newRequest(name string) *http.Request {
	address := s.base.JoinPath(name)
	address.User = nil
	request := &http.Request{Method: http.MethodGet, URL: address, Header: http.Header{"User-Agent": {"manifest2sbom"}}}
	if user := s.base.User; user != nil {
		password, _ := user.Password()
		request.SetBasicAuth(user.Username(), password)
	}
	return request
}

// transportError says what went wrong without the library's words, which may
// quote a URL with its credentials.
func transportError(ctx context.Context, err error) error {
	if untrusted, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return untrusted
	}
	switch {
	case errors.Is(err, limit.ErrExceeded):
		return err
	case errors.Is(err, errRedirect):
		return errRedirect
	case ctx.Err() != nil:
		return temporaryError{error: errTimeout, weight: maxFailures / 2}
	}
	return temporaryError{error: errors.New("the connection failed"), weight: 1}
}

func statusError(response *http.Response) error {
	status := response.StatusCode
	err := fmt.Errorf("it answers %d %s", status, http.StatusText(status))
	isBusy := status == http.StatusRequestTimeout || status == http.StatusTooManyRequests
	switch {
	case status == http.StatusNotFound || status == http.StatusGone:
		return fs.ErrNotExist
	case isBusy || status >= http.StatusInternalServerError:
		seconds, _ := strconv.ParseInt(response.Header.Get("Retry-After"), 10, 32) // a date counts as none
		return temporaryError{err, time.Duration(seconds) * time.Second, 1}
	case status != http.StatusOK:
		return err
	}
	return nil
}

// isWebPage goes by the content, since servers give POMs all manner of types.
func isWebPage(body *bufio.Reader) bool {
	head, _ := body.Peek(64) // a shorter body is no fault, and a broken one fails when it is read
	start := strings.ToLower(strings.TrimSpace(string(head)))
	return strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html")
}

// watchedReader resets a timer at each read.
type watchedReader struct {
	body     io.Reader
	watchdog *time.Timer
	silence  time.Duration
}

func (r watchedReader) Read(p []byte) (int, error) {
	r.watchdog.Reset(r.silence)
	return r.body.Read(p)
}
