// Package upload sends an SBOM to Dependency-Track.
package upload

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

const (
	// maxReply leaves room for a project, which lists each direct dependency in about 300 bytes.
	maxReply       = 512 << 20
	maxRefusal     = 1 << 20
	maxReasonBytes = 2000
	maxRedirects   = 5
	maxPause       = time.Minute
)

// Client talks to one server.
type Client struct {
	// Retries is how often a request is sent again after a transient fault.
	Retries int
	// Pause is the wait between polls, and before the first retry. Each further retry waits
	// twice as long.
	Pause time.Duration

	base *url.URL
	key  string
	http *http.Client
}

// NewClient returns a client that trusts the system's certificate authorities,
// and those in caPEM.
func NewClient(address, key string, caPEM []byte) (*Client, error) {
	base, err := parseAddress(address)
	if err != nil {
		return nil, err
	}
	if strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return nil, errors.New("the API key holds a blank or a character that no key has; give only the key")
	}
	transport, err := newTransport(caPEM)
	if err != nil {
		return nil, err
	}
	c := &Client{Retries: 3, Pause: time.Second, base: base, key: key}
	c.http = &http.Client{Transport: transport, CheckRedirect: c.checkRedirect}
	return c, nil
}

// parseAddress also takes the address of the API, or of its upload endpoint.
func parseAddress(address string) (*url.URL, error) {
	address = strings.TrimRight(address, "/")
	address = strings.TrimSuffix(address, "/api/v1/bom")
	address = strings.TrimSuffix(address, "/api")
	base, err := url.Parse(address)
	if err == nil {
		isHTTP := base.Scheme == "https" || base.Scheme == "http"
		hasExtras := base.User != nil || base.RawQuery != ""
		if isHTTP && base.Host != "" && !hasExtras {
			return base, nil
		}
	}
	return nil, errors.New("--url is no server address; write https://HOST[:PORT][/PATH], with no user name or query")
}

func newTransport(caPEM []byte) (*http.Transport, error) {
	transport := http.DefaultTransport.(*http.Transport).Clone()
	if caPEM == nil {
		return transport, nil
	}
	pool, err := x509.SystemCertPool()
	if err != nil {
		pool = x509.NewCertPool()
	}
	isPEM := pool.AppendCertsFromPEM(caPEM)
	if !isPEM {
		return nil, errors.New("--ca-file holds no certificate; give it in PEM form")
	}
	transport.TLSClientConfig = &tls.Config{RootCAs: pool}
	return transport, nil
}

// checkRedirect allows only a redirect that stays on the server and keeps the method.
// net/http would send the API key anywhere, and turn POST into GET.
func (c *Client) checkRedirect(next *http.Request, via []*http.Request) error {
	sameServer := next.URL.Scheme == c.base.Scheme && next.URL.Host == c.base.Host
	sameMethod := next.Method == via[0].Method
	if !sameServer || !sameMethod || len(via) > maxRedirects {
		return http.ErrUseLastResponse
	}
	return nil
}

// request is a call of the API.
type request struct {
	method      string
	address     *url.URL
	contentType string
	body        []byte
}

// reply is an answer of the server, with any status.
type reply struct {
	status int
	header http.Header
	body   []byte
}

// decode fills target from a successful reply.
func (r reply) decode(target any) error {
	if r.status != http.StatusOK {
		return errors.New(http.StatusText(r.status))
	}
	return json.Unmarshal(r.body, target)
}

func (c *Client) get(ctx context.Context, address *url.URL) (reply, error) {
	return c.send(ctx, request{method: http.MethodGet, address: address})
}

// send repeats a request after a transient fault. An upload is safe to repeat:
// it replaces what the one before it stored.
func (c *Client) send(ctx context.Context, call request) (reply, error) {
	pause := c.Pause
	for attempt := 0; ; attempt++ {
		r, err := c.sendOnce(ctx, call)
		_, isUntrusted := errors.AsType[*tls.CertificateVerificationError](err)
		isLast := attempt >= c.Retries
		switch {
		case isUntrusted:
			return r, fmt.Errorf("%w; give the certificate of its authority with --ca-file", err)
		case ctx.Err() != nil:
			return r, err
		case err != nil && isLast:
			return r, fmt.Errorf("the server cannot be reached: %w; check --url and the network", err)
		case err == nil && (isLast || !isTransient(r.status)):
			return r, nil
		}
		seconds, _ := strconv.ParseUint(r.header.Get("Retry-After"), 10, 16)
		wait := max(pause, time.Duration(seconds)*time.Second)
		if err := sleep(ctx, min(wait, maxPause)); err != nil {
			return r, err
		}
		pause = min(2*pause, maxPause)
	}
}

func isTransient(status int) bool {
	switch status {
	case http.StatusTooManyRequests, http.StatusRequestTimeout:
		return true
	case http.StatusConflict: // two uploads create one project at once
		return true
	}
	return status >= http.StatusInternalServerError && status != http.StatusNotImplemented
}

func (c *Client) sendOnce(ctx context.Context, call request) (reply, error) {
	r, err := http.NewRequestWithContext(ctx, call.method, call.address.String(), bytes.NewReader(call.body))
	if err != nil {
		return reply{}, err
	}
	r.Header.Set("X-Api-Key", c.key)
	r.Header.Set("Accept", "application/json, */*")
	if call.contentType != "" {
		r.Header.Set("Content-Type", call.contentType)
	}
	response, err := c.http.Do(r)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	limit := int64(maxReply)
	if response.StatusCode != http.StatusOK {
		limit = maxRefusal
	}
	data, err := io.ReadAll(io.LimitReader(response.Body, limit))
	return reply{response.StatusCode, response.Header, data}, err
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

// refusal gives the server's own reasons, and then our advice for the status.
func (c *Client) refusal(r reply, advice map[int]string) error {
	reason := weburl.Shorten(c.withoutKey(r.reason()), maxReasonBytes)
	reason = cmp.Or(reason, "no reason given")
	message := fmt.Sprintf("the server answered %d %s: %s", r.status, http.StatusText(r.status), reason)
	if location := r.header.Get("Location"); location != "" {
		return fmt.Errorf("%s; it redirects to %s, where the key and the SBOM do not follow; "+
			"if that is right, give it as --url", message, location)
	}
	if advice[r.status] != "" {
		message += "; " + advice[r.status]
	}
	return errors.New(message)
}

// reason returns the problem details of a reply, or else its body on one line.
func (r reply) reason() string {
	var problem struct {
		Title, Detail string
		Errors        []string
	}
	err := json.Unmarshal(r.body, &problem)
	summary := strings.Trim(problem.Title+": "+problem.Detail, ": ")
	if err != nil || summary == "" {
		body := r.body[:min(len(r.body), maxRefusal)]
		return strings.Join(strings.Fields(string(body)), " ")
	}
	return strings.Join(append([]string{summary}, problem.Errors...), "; ")
}

// withoutKey is for text from the server, which may quote the request.
func (c *Client) withoutKey(text string) string { return strings.ReplaceAll(text, c.key, "[key]") }

// errorWithoutKey returns the error itself, unless it quotes the key.
func (c *Client) errorWithoutKey(err error) error {
	if err != nil && strings.Contains(err.Error(), c.key) {
		return errors.New(c.withoutKey(err.Error()))
	}
	return err
}
