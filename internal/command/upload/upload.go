package upload

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"mime/multipart"
	"net/http"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

const wrongServer = "--url must be the API server, not the front end"

// Server asks for the server's version. It reports false if the answer names
// none, as when a proxy lets only the upload through.
func (c *Client) Server(ctx context.Context) (server dependencytrack.Server, isKnown bool, err error) {
	r, err := c.get(ctx, c.base.JoinPath("api/version"))
	if err != nil {
		return server, false, c.errorWithoutKey(err)
	}
	var about struct{ Application, Version string }
	decodeErr := r.decode(&about)
	server, parseErr := dependencytrack.ParseServer(about.Version)
	return server, decodeErr == nil && parseErr == nil && about.Application != "", nil
}

// Receipt is what is known of an upload that the server took.
type Receipt struct {
	// Token names the import in the server's log.
	Token string
	// ProjectUUID is empty if neither the options nor the server gave it.
	ProjectUUID string
	// Warnings say what did not go as it was asked.
	Warnings []string
}

// Upload sends a CycloneDX document. The options must have passed their Check.
func (c *Client) Upload(ctx context.Context, server dependencytrack.Server, bom []byte, o Options) (Receipt, error) {
	u := upload{Client: c, server: server, options: o, receipt: Receipt{ProjectUUID: o.Project.UUID}}
	err := u.run(ctx, bom)
	return u.receipt, c.errorWithoutKey(err)
}

// upload is the state of one call of Upload.
type upload struct {
	*Client
	server  dependencytrack.Server
	options Options
	receipt Receipt
}

func (u *upload) run(ctx context.Context, bom []byte) error {
	before, err := u.projectBefore(ctx)
	if err != nil {
		return err
	}
	tags := u.tagsToSend(before)
	if err := u.post(ctx, bom, tags); err != nil {
		return err
	}
	if !u.options.Wait {
		return nil
	}
	after, err := u.confirm(ctx, before)
	if err == nil && len(tags) > 0 {
		u.confirmTags(after)
	}
	return err
}

// projectBefore returns the project as it is before the upload, where the options
// need that. It is zero if there is none, or if it is not known.
func (u *upload) projectBefore(ctx context.Context) (projectState, error) {
	replacesTags := len(u.options.Tags) > 0 && u.server.RetagsProjects()
	if !u.options.Wait && !replacesTags {
		return projectState{}, nil
	}
	before, err := u.lookUp(ctx)
	if errors.Is(err, errCannotView) && !u.options.Wait {
		u.warn("the key cannot read the project's tags, so if it has PORTFOLIO_MANAGEMENT, --tag replaces them; " +
			"give it VIEW_PORTFOLIO to keep them")
		return projectState{}, nil
	}
	return before, err
}

func (u *upload) post(ctx context.Context, bom []byte, tags []string) error {
	call, err := u.form(bom, tags)
	if err != nil {
		return err
	}
	r, err := u.send(ctx, call)
	if err != nil {
		return err
	}
	if r.status != http.StatusOK {
		return u.refusal(r, map[int]string{
			http.StatusUnauthorized:     "check the key; with --auto-create it also needs PROJECT_CREATION_UPLOAD",
			http.StatusForbidden:        "the key needs BOM_UPLOAD, and access to the project and its parent",
			http.StatusNotFound:         u.options.notFoundAdvice(),
			http.StatusMethodNotAllowed: wrongServer,
		})
	}
	var accepted struct{ Token, ProjectUUID string }
	err = r.decode(&accepted)
	if err != nil || accepted.Token == "" {
		return errors.New("the server answered 200 with no token; " + wrongServer)
	}
	u.receipt.Token = u.withoutKey(accepted.Token)
	u.noteUUID(accepted.ProjectUUID) // since version 5
	return nil
}

type formField struct{ name, value string }

func (u *upload) form(bom []byte, tags []string) (request, error) {
	o := u.options
	fields := []formField{{"projectTags", strings.Join(tags, ",")}}
	fields = append(fields, o.Project.fields("project", "projectName", "projectVersion")...)
	fields = append(fields, o.Parent.fields("parentUUID", "parentName", "parentVersion")...)
	if o.AutoCreate {
		fields = append(fields, formField{"autoCreate", "true"})
	}
	if o.Latest {
		fields = append(fields, formField{"isLatest", "true"})
	}

	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, field := range fields {
		if field.value == "" {
			continue
		}
		if err := form.WriteField(field.name, field.value); err != nil {
			return request{}, err
		}
	}
	part, err := form.CreateFormFile("bom", "bom.json")
	if err != nil {
		return request{}, err
	}
	_, err = part.Write(bom)
	err = cmp.Or(err, form.Close())
	return request{http.MethodPost, u.base.JoinPath("api/v1/bom"), form.FormDataContentType(), body.Bytes()}, err
}

func (p Project) fields(uuid, name, version string) []formField {
	if p.UUID != "" {
		return []formField{{uuid, p.UUID}}
	}
	return []formField{{name, p.Name}, {version, p.Version}}
}

func (u *upload) noteUUID(uuid string) {
	if isUUID(uuid) {
		u.receipt.ProjectUUID = uuid
	}
}

func (u *upload) warn(message string) {
	u.receipt.Warnings = append(u.receipt.Warnings, u.withoutKey(message))
}
