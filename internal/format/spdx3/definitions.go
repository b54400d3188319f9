package spdx3

// classDefinitions is the SPDX 3.0.1 model, parents first. After a property, *
// marks a list, each ! a value that is required, and = the kind of its values,
// which are otherwise text. Every element also needs a creationInfo, but one
// that is missing can be supplied.
const classDefinitions = `
CreationInfo: specVersion!=version created!=time createdBy*!=Agent createdUsing*=Tool comment;
DictionaryEntry: key! value;
ExternalIdentifier: externalIdentifierType!=identifierType identifier! identifierLocator* issuingAuthority comment;
ExternalMap: externalSpdxId! locationHint definingArtifact=Artifact verifiedUsing*=IntegrityMethod;
ExternalRef: externalRefType=referenceType locator* contentType=mediaType comment;
NamespaceMap: prefix! namespace!;
PositiveIntegerRange: beginIntegerRange!=positive endIntegerRange!=positive;
abstract IntegrityMethod: comment;
Hash < IntegrityMethod: algorithm!=algorithm hashValue!;
PackageVerificationCode < IntegrityMethod: algorithm!=algorithm hashValue! packageVerificationCodeExcludedFile*;
software_ContentIdentifier < IntegrityMethod: software_contentIdentifierType!=contentIdentifierType
	software_contentIdentifierValue!;
abstract extension_Extension;
extension_CdxPropertiesExtension < extension_Extension: extension_cdxProperty*!=extension_CdxPropertyEntry;
extension_CdxPropertyEntry: extension_cdxPropName! extension_cdxPropValue;

abstract Element: creationInfo=CreationInfo name summary description comment extension*=extension_Extension
	externalIdentifier*=ExternalIdentifier externalRef*=ExternalRef verifiedUsing*=IntegrityMethod;
IndividualElement < Element;
Tool < Element;
Agent < Element;
Organization < Agent;
Person < Agent;
SoftwareAgent < Agent;
Annotation < Element: annotationType!=annotationType subject!=Element statement contentType=mediaType;
Relationship < Element: from!=Element relationshipType!=relationshipType to*!=Element completeness=completeness
	startTime=time endTime=time;
LifecycleScopedRelationship < Relationship: scope=scope;
abstract ElementCollection < Element: element*=Element rootElement*=Element profileConformance*=profile;
SpdxDocument < ElementCollection: dataLicense=simplelicensing_AnyLicenseInfo import*=ExternalMap
	namespaceMap*=NamespaceMap;
Bundle < ElementCollection: context;
Bom < Bundle;
software_Sbom < Bom: software_sbomType*=sbomType;

abstract Artifact < Element: originatedBy*=Agent suppliedBy=Agent builtTime=time releaseTime=time
	validUntilTime=time standardName* supportLevel*=supportLevel;
abstract software_SoftwareArtifact < Artifact: software_primaryPurpose=purpose software_additionalPurpose*=purpose
	software_copyrightText software_attributionText* software_contentIdentifier*=software_ContentIdentifier;
software_File < software_SoftwareArtifact: contentType=mediaType software_fileKind=fileKind;
software_Package < software_SoftwareArtifact: software_packageVersion software_packageUrl software_downloadLocation
	software_homePage software_sourceInfo;
software_Snippet < software_SoftwareArtifact: software_snippetFromFile!=software_File
	software_byteRange=PositiveIntegerRange software_lineRange=PositiveIntegerRange;

abstract simplelicensing_AnyLicenseInfo < Element;
simplelicensing_LicenseExpression < simplelicensing_AnyLicenseInfo: simplelicensing_licenseExpression!
	simplelicensing_customIdToUri*=DictionaryEntry simplelicensing_licenseListVersion=version;
simplelicensing_SimpleLicensingText < Element: simplelicensing_licenseText!;
expandedlicensing_ConjunctiveLicenseSet < simplelicensing_AnyLicenseInfo:
	expandedlicensing_member*!!=simplelicensing_AnyLicenseInfo;
expandedlicensing_DisjunctiveLicenseSet < simplelicensing_AnyLicenseInfo:
	expandedlicensing_member*!!=simplelicensing_AnyLicenseInfo;
expandedlicensing_IndividualLicensingInfo < simplelicensing_AnyLicenseInfo;
expandedlicensing_WithAdditionOperator < simplelicensing_AnyLicenseInfo:
	expandedlicensing_subjectExtendableLicense!=expandedlicensing_ExtendableLicense
	expandedlicensing_subjectAddition!=expandedlicensing_LicenseAddition;
abstract expandedlicensing_ExtendableLicense < simplelicensing_AnyLicenseInfo;
expandedlicensing_OrLaterOperator < expandedlicensing_ExtendableLicense:
	expandedlicensing_subjectLicense!=expandedlicensing_License;
abstract expandedlicensing_License < expandedlicensing_ExtendableLicense: simplelicensing_licenseText!
	expandedlicensing_isDeprecatedLicenseId=bool expandedlicensing_isFsfLibre=bool
	expandedlicensing_isOsiApproved=bool expandedlicensing_licenseXml expandedlicensing_obsoletedBy
	expandedlicensing_seeAlso* expandedlicensing_standardLicenseHeader expandedlicensing_standardLicenseTemplate;
expandedlicensing_CustomLicense < expandedlicensing_License;
expandedlicensing_ListedLicense < expandedlicensing_License: expandedlicensing_deprecatedVersion
	expandedlicensing_listVersionAdded;
abstract expandedlicensing_LicenseAddition < Element: expandedlicensing_additionText!
	expandedlicensing_isDeprecatedAdditionId=bool expandedlicensing_licenseXml expandedlicensing_obsoletedBy
	expandedlicensing_seeAlso* expandedlicensing_standardAdditionTemplate;
expandedlicensing_CustomLicenseAddition < expandedlicensing_LicenseAddition;
expandedlicensing_ListedLicenseException < expandedlicensing_LicenseAddition: expandedlicensing_deprecatedVersion
	expandedlicensing_listVersionAdded;

build_Build < Element: build_buildType! build_buildId build_buildStartTime=time build_buildEndTime=time
	build_configSourceDigest*=Hash build_configSourceEntrypoint* build_configSourceUri*
	build_environment*=DictionaryEntry build_parameter*=DictionaryEntry;

security_Vulnerability < Artifact: security_modifiedTime=time security_publishedTime=time
	security_withdrawnTime=time;
abstract security_VulnAssessmentRelationship < Relationship: suppliedBy=Agent
	security_assessedElement=software_SoftwareArtifact security_modifiedTime=time security_publishedTime=time
	security_withdrawnTime=time;
security_CvssV2VulnAssessmentRelationship < security_VulnAssessmentRelationship: security_score!=number
	security_vectorString!;
security_CvssV3VulnAssessmentRelationship < security_VulnAssessmentRelationship: security_score!=number
	security_vectorString! security_severity!=severity;
security_CvssV4VulnAssessmentRelationship < security_VulnAssessmentRelationship: security_score!=number
	security_vectorString! security_severity!=severity;
security_EpssVulnAssessmentRelationship < security_VulnAssessmentRelationship: security_percentile!=number
	security_probability!=number;
security_ExploitCatalogVulnAssessmentRelationship < security_VulnAssessmentRelationship:
	security_catalogType!=catalogType security_exploited!=bool security_locator!;
security_SsvcVulnAssessmentRelationship < security_VulnAssessmentRelationship: security_decisionType!=decisionType;
abstract security_VexVulnAssessmentRelationship < security_VulnAssessmentRelationship: security_statusNotes
	security_vexVersion;
security_VexAffectedVulnAssessmentRelationship < security_VexVulnAssessmentRelationship: security_actionStatement!
	security_actionStatementTime=time;
security_VexFixedVulnAssessmentRelationship < security_VexVulnAssessmentRelationship;
security_VexNotAffectedVulnAssessmentRelationship < security_VexVulnAssessmentRelationship: security_impactStatement
	security_impactStatementTime=time security_justificationType=justification;
security_VexUnderInvestigationVulnAssessmentRelationship < security_VexVulnAssessmentRelationship;

ai_EnergyConsumptionDescription: ai_energyQuantity!=number ai_energyUnit!=energyUnit;
ai_EnergyConsumption: ai_finetuningEnergyConsumption*=ai_EnergyConsumptionDescription
	ai_inferenceEnergyConsumption*=ai_EnergyConsumptionDescription
	ai_trainingEnergyConsumption*=ai_EnergyConsumptionDescription;
ai_AIPackage < software_Package: ai_autonomyType=presence ai_domain* ai_energyConsumption=ai_EnergyConsumption
	ai_hyperparameter*=DictionaryEntry ai_informationAboutApplication ai_informationAboutTraining ai_limitation
	ai_metric*=DictionaryEntry ai_metricDecisionThreshold*=DictionaryEntry ai_modelDataPreprocessing*
	ai_modelExplainability* ai_safetyRiskAssessment=risk ai_standardCompliance* ai_typeOfModel*
	ai_useSensitivePersonalInformation=presence;
dataset_DatasetPackage < software_Package: dataset_datasetType*!=datasetType dataset_anonymizationMethodUsed*
	dataset_confidentialityLevel=confidentiality dataset_dataCollectionProcess dataset_dataPreprocessing*
	dataset_datasetAvailability=availability dataset_datasetNoise dataset_datasetSize=count
	dataset_datasetUpdateMechanism dataset_hasSensitivePersonalInformation=presence dataset_intendedUse
	dataset_knownBias* dataset_sensor*=DictionaryEntry`

// vocabulary returns the words that a kind of value allows, or "" if the kind
// is no vocabulary.
func vocabulary(kind string) string {
	switch kind {
	case "algorithm":
		return `sha256 sha1 sha512 md5 sha224 sha384 sha3_224 sha3_256 sha3_384 sha3_512 adler32 blake2b256
			blake2b384 blake2b512 blake3 crystalsDilithium crystalsKyber falcon md2 md4 md6 other`
	case "annotationType":
		return "other review"
	case "availability":
		return "clickthrough directDownload query registration scrapingScript"
	case "catalogType":
		return "kev other"
	case "completeness":
		return "complete incomplete noAssertion"
	case "confidentiality":
		return "amber clear green red"
	case "contentIdentifierType":
		return "gitoid swhid"
	case "datasetType":
		return `audio categorical graph image noAssertion numeric other sensor structured syntactic text timeseries
			timestamp video`
	case "decisionType":
		return "act attend track trackStar"
	case "energyUnit":
		return "kilowattHour megajoule other"
	case "fileKind":
		return "directory file"
	case "identifierType":
		return "cpe22 cpe23 cve email gitoid other packageUrl securityOther swhid swid urlScheme"
	case "justification":
		return `componentNotPresent inlineMitigationsAlreadyExist vulnerableCodeCannotBeControlledByAdversary
			vulnerableCodeNotInExecutePath vulnerableCodeNotPresent`
	case "presence":
		return "no noAssertion yes"
	case "profile":
		return "core software simpleLicensing expandedLicensing extension ai build dataset lite security"
	case "purpose":
		return `library application archive bom configuration container data device deviceDriver diskImage
			documentation evidence executable file filesystemImage firmware framework install manifest model module
			operatingSystem other patch platform requirement source specification test`
	case "referenceType":
		return `altDownloadLocation altWebPage binaryArtifact bower buildMeta buildSystem certificationReport chat
			componentAnalysisReport cwe documentation dynamicAnalysisReport eolNotice exportControlAssessment
			funding issueTracker license mailingList mavenCentral metrics npm nuget other privacyAssessment
			productMetadata purchaseOrder qualityAssessmentReport releaseHistory releaseNotes riskAssessment
			runtimeAnalysisReport secureSoftwareAttestation securityAdversaryModel securityAdvisory securityFix
			securityOther securityPenTestReport securityPolicy securityThreatModel socialMedia sourceArtifact
			staticAnalysisReport support vcs vulnerabilityDisclosureReport vulnerabilityExploitabilityAssessment`
	case "relationshipType":
		return `dependsOn contains hasDeclaredLicense hasConcludedLicense affects amendedBy ancestorOf availableFrom
			configures coordinatedBy copiedTo delegatedTo descendantOf describes doesNotAffect expandsTo
			exploitCreatedBy fixedBy fixedIn foundBy generates hasAddedFile hasAssessmentFor
			hasAssociatedVulnerability hasDataFile hasDeletedFile hasDependencyManifest hasDistributionArtifact
			hasDocumentation hasDynamicLink hasEvidence hasExample hasHost hasInput hasMetadata hasOptionalComponent
			hasOptionalDependency hasOutput hasPrerequisite hasProvidedDependency hasRequirement hasSpecification
			hasStaticLink hasTest hasTestCase hasVariant invokedBy modifiedBy other packagedBy patchedBy publishedBy
			reportedBy republishedBy serializedInArtifact testedOn trainedOn underInvestigationFor usesTool`
	case "risk":
		return "high low medium serious"
	case "sbomType":
		return "analyzed build deployed design runtime source"
	case "scope":
		return "build design development other runtime test"
	case "severity":
		return "critical high low medium none"
	case "supportLevel":
		return "deployed development endOfSupport limitedSupport noAssertion noSupport support"
	}
	return ""
}
