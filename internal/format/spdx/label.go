package spdx

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Labels hold the texts that only SPDX has a field for. Unlike an extension, a
// label survives the way through another format.
const (
	LabelCreatorComment     = "spdx:creatorComment"
	LabelLicenseListVersion = "spdx:licenseListVersion"

	LabelSourceInfo       = "spdx:sourceInfo"
	LabelLicenseComments  = "spdx:licenseComments"
	LabelReleaseDate      = "spdx:releaseDate"
	LabelBuiltDate        = "spdx:builtDate"
	LabelValidUntilDate   = "spdx:validUntilDate"
	LabelFilesAnalyzed    = "spdx:filesAnalyzed"
	LabelVerificationCode = "spdx:packageVerificationCode"
	LabelExcludedFile     = "spdx:packageVerificationCodeExcludedFile"
	LabelFileType         = "spdx:fileType"
	// LabelRefComment holds the locator of an external reference, a space, and
	// its comment.
	LabelRefComment = "spdx:externalRefComment"

	// These hold NONE, which the graph's own fields cannot tell from unknown.
	LabelDownloadLocation = "spdx:downloadLocation"
	LabelHomepage         = "spdx:homepage"
	LabelCopyright        = "spdx:copyrightText"

	// labelElement keeps a package that looks like a file a package.
	labelElement = "spdx:element"
	// LabelDescribesComment and labelDependsOnComment hold the comments of a
	// component's relationships that are no edges.
	LabelDescribesComment = "spdx:describesComment"
	labelDependsOnComment = "spdx:dependsOnComment"

	// labelComment holds the comment of an edge's relationship.
	labelComment = "spdx:comment"
	// labelLinkOnly marks a dependency that was stated only as a link.
	labelLinkOnly = "spdx:linkOnly"
)

// LabelValues returns the values of all the labels of a name, less the empty ones.
func LabelValues(labels []graph.Label, name string) []string {
	var values []string
	for _, l := range labels {
		if l.Name == name && l.Value != "" {
			values = append(values, l.Value)
		}
	}
	return values
}

func addLabels(labels *[]graph.Label, name string, values ...string) {
	for _, value := range values {
		if strings.TrimSpace(value) != "" {
			*labels = append(*labels, graph.Label{Name: name, Value: value})
		}
	}
}
