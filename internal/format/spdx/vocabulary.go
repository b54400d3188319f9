package spdx

import (
	"strings"
	"time"

	"github.com/spdx/tools-golang/spdx/v2/common"
	"github.com/spdx/tools-golang/spdx/v2/v2_3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// Version is a value of spdxVersion. Later versions compare greater.
type Version string

// The versions that are written.
const (
	V22 Version = "SPDX-2.2"
	V23 Version = v2_3.Version
)

// Number returns "2.3" for SPDX-2.3.
func (v Version) Number() string { return strings.TrimPrefix(string(v), "SPDX-") }

// Fixed values of the standard.
const (
	NoAssertion = "NOASSERTION"
	None        = "NONE"
	DataLicense = v2_3.DataLicense

	AnnotationOther  = "OTHER"
	AnnotationReview = "REVIEW"
)

// Stated returns "" for a value that says nothing, and any other as it is.
func Stated(value string) string {
	if word := strings.TrimSpace(value); word == "" || word == NoAssertion {
		return ""
	}
	return value
}

const dateLayout = "2006-01-02T15:04:05Z"

// Date writes a time in the one form that SPDX allows.
func Date(t time.Time) string { return t.UTC().Format(dateLayout) }

// IsDate reports whether Date could have written the text.
func IsDate(text string) bool {
	t, err := time.Parse(dateLayout, text)
	return err == nil && len(text) == len(dateLayout) && t.Year() > 0
}

// Checksum returns a hash as a checksum, if the version has a valid one for it.
func Checksum(h graph.Hash, v Version) (common.Checksum, bool) {
	// spdx-tools counts digits where the standard counts bits, so it refuses the
	// usual BLAKE3.
	const minBLAKE3, maxMD6 = 256, 512
	algorithm, ok := common.ChecksumAlgorithm(h.Algorithm), true
	switch algorithm {
	case "SHA-1":
		algorithm = common.SHA1
	case "SHA-224":
		algorithm = common.SHA224
	case "SHA-256":
		algorithm = common.SHA256
	case "SHA-384":
		algorithm = common.SHA384
	case "SHA-512":
		algorithm = common.SHA512
	case common.MD2, common.MD4, common.MD5, common.MD6:
		ok = len(h.Value) <= maxMD6
	case common.BLAKE3:
		ok = v >= V23 && len(h.Value) >= minBLAKE3
	case common.SHA3_256, common.SHA3_384, common.SHA3_512, common.ADLER32,
		common.BLAKE2b_256, common.BLAKE2b_384, common.BLAKE2b_512:
		ok = v >= V23
	default:
		ok = false
	}
	return common.Checksum{Algorithm: algorithm, Value: h.Value}, ok && digest.Valid(h)
}

// Hash is the inverse of Checksum, for any spelling.
func Hash(c common.Checksum) graph.Hash { return digest.New(string(c.Algorithm), c.Value) }

// Constant turns a word of the graph, such as "generated-from", into SPDX's.
func Constant(word string) string {
	return strings.ToUpper(strings.ReplaceAll(strings.TrimSpace(word), "-", "_"))
}

// word is the inverse of Constant.
func word(constant string) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimSpace(constant), "_", "-"))
}

// IsPurpose reports whether a constant is a primary package purpose.
func IsPurpose(constant string) bool {
	switch constant {
	case "APPLICATION", "FRAMEWORK", "LIBRARY", "CONTAINER", "OPERATING_SYSTEM", "DEVICE", "FIRMWARE",
		"SOURCE", "ARCHIVE", "FILE", "INSTALL", "OTHER":
		return true
	}
	return false
}

// IsFileType reports whether a constant is a file type.
func IsFileType(constant string) bool {
	switch constant {
	case "SOURCE", "BINARY", "ARCHIVE", "APPLICATION", "AUDIO", "IMAGE", "TEXT", "VIDEO", "DOCUMENTATION", "SPDX",
		"OTHER":
		return true
	}
	return false
}

// IsRelationshipType reports whether a version's schema has the type.
func IsRelationshipType(constant string, v Version) bool {
	switch constant {
	case common.TypeRelationshipDescribe, common.TypeRelationshipDescribeBy,
		common.TypeRelationshipContains, common.TypeRelationshipContainedBy,
		common.TypeRelationshipDependsOn, common.TypeRelationshipDependencyOf, "DEPENDENCY_MANIFEST_OF",
		common.TypeRelationshipBuildDependencyOf, common.TypeRelationshipDevDependencyOf,
		common.TypeRelationshipOptionalDependencyOf, common.TypeRelationshipProvidedDependencyOf,
		common.TypeRelationshipTestDependencyOf, common.TypeRelationshipRuntimeDependencyOf,
		common.TypeRelationshipExampleOf, common.TypeRelationshipGenerates, common.TypeRelationshipGeneratedFrom,
		common.TypeRelationshipAncestorOf, common.TypeRelationshipDescendantOf, common.TypeRelationshipVariantOf,
		common.TypeRelationshipDistributionArtifact, common.TypeRelationshipPatchFor,
		common.TypeRelationshipPatchApplied,
		common.TypeRelationshipCopyOf, common.TypeRelationshipFileAdded, common.TypeRelationshipFileDeleted,
		common.TypeRelationshipFileModified, common.TypeRelationshipExpandedFromArchive,
		common.TypeRelationshipDynamicLink, common.TypeRelationshipStaticLink,
		common.TypeRelationshipDataFileOf, common.TypeRelationshipTestCaseOf, common.TypeRelationshipBuildToolOf,
		common.TypeRelationshipDevToolOf, common.TypeRelationshipTestOf, common.TypeRelationshipTestToolOf,
		common.TypeRelationshipDocumentationOf, common.TypeRelationshipOptionalComponentOf,
		common.TypeRelationshipMetafileOf, common.TypeRelationshipPackageOf,
		common.TypeRelationshipPrerequisiteFor, common.TypeRelationshipHasPrerequisite, common.TypeRelationshipOther:
		return true
	case common.TypeRelationshipAmends, // in the text of 2.2, but not in its schema
		common.TypeRelationshipRequirementDescriptionFor, common.TypeRelationshipSpecificationFor:
		return v >= V23
	}
	return false
}
