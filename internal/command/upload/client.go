// Package upload uploads an SBOM to Dependency-Track, and knows what its import
// can and cannot take.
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
)

const (
	maxReply       = 1 << 20
	maxReasonBytes = 2000
	maxRedirects   = 5
	maxPause       = time.Minute
)

// Client talks to one server.
type Client struct {
	// Retries is how often a request is sent again after a passing fault.
	Retries int
	// Pause is the wait before the first retry, which then doubles, and between polls.
	Pause time.Duration

	base *url.URL
	key  string
	http *http.Client
}

// NewClient returns a client that trusts the system's certificate authorities,
// and those in caPEM.
func NewClient(address, key string, caPEM []byte) (*Client, error) {
	base, err := url.Parse(strings.TrimSuffix(strings.TrimSuffix(strings.TrimRight(address, "/"), "/api/v1/bom"), "/api"))
	if err != nil || base.Host == "" || base.Scheme != "https" && base.Scheme != "http" || base.User != nil || base.RawQuery != "" {
		return nil, errors.New("--url is no server address; write https://HOST[:PORT][/PATH], with no user name or query")
	}
	if strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return nil, errors.New("the API key holds a blank or a character that no key has; give only the key")
	}
	transport := http.DefaultTransport.(*http.Transport).Clone()
	if caPEM != nil {
		pool, err := x509.SystemCertPool()
		if err != nil {
			pool = x509.NewCertPool()
		}
		if !pool.AppendCertsFromPEM(caPEM) {
			return nil, errors.New("--ca-file holds no certificate; give it in PEM form")
		}
		transport.TLSClientConfig = &tls.Config{RootCAs: pool}
	}
	c := &Client{Retries: 3, Pause: time.Second, base: base, key: key}
	c.http = &http.Client{Transport: transport, CheckRedirect: c.checkRedirect}
	return c, nil
}

// checkRedirect follows only what keeps the key on its server and the upload an
// upload: net/http would send our header anywhere, and turn POST into GET.
func (c *Client) checkRedirect(next *http.Request, via []*http.Request) error {
	if next.URL.Scheme != c.base.Scheme || next.URL.Host != c.base.Host || next.Method != via[0].Method || len(via) > maxRedirects {
		return http.ErrUseLastResponse
	}
	return nil
}

// reply is an answer of the server, with any status.
type reply struct {
	status int
	header http.Header
	body   []byte
}

// send repeats a request while its faults may pass. An upload is safe to repeat:
// it replaces what the one before it stored.
func (c *Client) send(ctx context.Context, method string, address *url.URL, contentType string, body []byte) (reply, error) {
	pause := c.Pause
	for attempt := 0; ; attempt++ {
		r, err := c.sendOnce(ctx, method, address, contentType, body)
		_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
		switch {
		case untrusted:
			return r, fmt.Errorf("%w; give the certificate of its authority with --ca-file", err)
		case err != nil && attempt >= c.Retries && ctx.Err() == nil:
			return r, fmt.Errorf("the server cannot be reached: %w; check --url and the network", err)
		case err == nil && !mayPass(r.status), attempt >= c.Retries, ctx.Err() != nil:
			return r, err
		}
		seconds, _ := strconv.ParseUint(r.header.Get("Retry-After"), 10, 16)
		if err := sleep(ctx, min(max(pause, time.Duration(seconds)*time.Second), maxPause)); err != nil {
			return r, err
		}
		pause = min(2*pause, maxPause)
	}
}

func mayPass(status int) bool {
	// 409 is two uploads that create one project at once.
	return status == http.StatusConflict || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout ||
		status >= 500 && status != http.StatusNotImplemented
}

func (c *Client) sendOnce(ctx context.Context, method string, address *url.URL, contentType string, body []byte) (reply, error) {
	request, err := http.NewRequestWithContext(ctx, method, address.String(), bytes.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	request.Header.Set("X-Api-Key", c.key)
	request.Header.Set("Accept", "application/json, */*")
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	data, err := io.ReadAll(io.LimitReader(response.Body, maxReply))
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
	var problem struct {
		Title, Detail string
		Errors        []string
	}
	reason := strings.Join(strings.Fields(string(r.body)), " ")
	if json.Unmarshal(r.body, &problem) == nil && problem.Title+problem.Detail != "" {
		reason = strings.Join(append([]string{strings.Trim(problem.Title+": "+problem.Detail, ": ")}, problem.Errors...), "; ")
	}
	if reason = c.withoutKey(reason); len(reason) > maxReasonBytes {
		reason = strings.ToValidUTF8(reason[:maxReasonBytes], "") + "…"
	}
	message := fmt.Sprintf("the server answered %d %s: %s", r.status, http.StatusText(r.status), cmp.Or(reason, "no reason given"))
	if location := r.header.Get("Location"); location != "" {
		return fmt.Errorf("%s; it redirects to %s, where the key and the SBOM do not follow; if that is right, give it as --url", message, location)
	}
	if advice[r.status] != "" {
		message += "; " + advice[r.status]
	}
	return errors.New(message)
}

// withoutKey is for text from the server, which may quote the request.
func (c *Client) withoutKey(text string) string { return strings.ReplaceAll(text, c.key, "[key]") }
