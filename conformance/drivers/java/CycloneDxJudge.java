import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cyclonedx.Version;
import org.cyclonedx.exception.ParseException;
import org.cyclonedx.model.Annotation;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.BomReference;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Dependency;
import org.cyclonedx.model.ExternalReference;
import org.cyclonedx.model.Hash;
import org.cyclonedx.model.LicenseItem;
import org.cyclonedx.model.Metadata;
import org.cyclonedx.model.Property;
import org.cyclonedx.model.Service;
import org.cyclonedx.model.vulnerability.Vulnerability;
import org.cyclonedx.parsers.BomParserFactory;
import org.cyclonedx.parsers.JsonParser;
import org.cyclonedx.parsers.Parser;

/**
 * Validates and then parses CycloneDX files with Dependency-Track's library. Reads one path a line
 * and prints one JSON verdict a line.
 */
public final class CycloneDxJudge {
  record Verdict(boolean accepted, List<String> messages, Sbom saw) {}

  record Sbom(
      String specVersion,
      List<String> roots,
      List<Part> components,
      List<String> services,
      List<Edge> edges,
      List<Fact> facts) {}

  record Part(
      String ref, String group, String name, String version, String purl, List<String> licenses) {}

  record Edge(String from, String to, String kind) {}

  /** A fact is about a bom-ref or a BOM-Link, or about the document if that is empty. */
  record Fact(String about, String says) {}

  private static final ObjectMapper JSON = new ObjectMapper();

  private CycloneDxJudge() {}

  public static void main(String[] args) throws IOException {
    var paths = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String path; (path = paths.readLine()) != null; ) {
      System.out.write(JSON.writeValueAsBytes(judge(Files.readAllBytes(Path.of(path)))));
      System.out.println();
    }
  }

  private static Verdict judge(byte[] document) {
    try {
      Parser parser = BomParserFactory.createParser(document);
      Version version = parser instanceof JsonParser ? jsonVersion(document) : xmlVersion(document);
      List<ParseException> faults = parser.validate(document, version);
      if (!faults.isEmpty()) {
        return new Verdict(false, faults.stream().map(Throwable::getMessage).toList(), null);
      }
      return new Verdict(true, List.of(), describe(parser.parse(document), version));
    } catch (IOException | ParseException | XMLStreamException | RuntimeException e) {
      return new Verdict(false, List.of(e.toString()), null);
    }
  }

  private static Version jsonVersion(byte[] document) throws IOException, ParseException {
    String declared = JSON.readTree(document).path("specVersion").asText();
    for (Version version : Version.values()) {
      if (version.getVersionString().equals(declared)) {
        return version;
      }
    }
    throw new ParseException("unknown specVersion '" + declared + "'");
  }

  private static Version xmlVersion(byte[] document) throws XMLStreamException, ParseException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader reader = factory.createXMLStreamReader(new ByteArrayInputStream(document));
    reader.nextTag();
    for (Version version : Version.values()) {
      if (version.getNamespace().equals(reader.getNamespaceURI())) {
        return version;
      }
    }
    throw new ParseException("unknown namespace '" + reader.getNamespaceURI() + "'");
  }

  private static Sbom describe(Bom bom, Version version) {
    var sbom =
        new Sbom(
            version.getVersionString(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    Component root = bom.getMetadata() == null ? null : bom.getMetadata().getComponent();
    if (root != null) {
      sbom.roots().add(root.getBomRef());
      addComponent(sbom, root);
    }
    orEmpty(bom.getComponents()).forEach(component -> addComponent(sbom, component));
    orEmpty(bom.getServices()).forEach(service -> addService(sbom, service));
    for (Dependency from : orEmpty(bom.getDependencies())) {
      for (Dependency to : orEmpty(from.getDependencies())) {
        sbom.edges().add(new Edge(from.getRef(), to.getRef(), "DEPENDS_ON"));
      }
    }
    addDocumentFacts(sbom, bom);
    return sbom;
  }

  private static void say(Sbom sbom, String about, String verb, Object value) {
    if (value != null) {
      sbom.facts().add(new Fact(about, verb + " " + value));
    }
  }

  private static void addDocumentFacts(Sbom sbom, Bom bom) {
    for (ExternalReference reference : orEmpty(bom.getExternalReferences())) {
      if (reference.getType() == ExternalReference.Type.BOM) {
        say(sbom, "", "links to", reference.getUrl());
      }
    }
    for (Annotation annotation : orEmpty(bom.getAnnotations())) {
      for (BomReference subject : orEmpty(annotation.getSubjects())) {
        say(sbom, subject.getRef(), "has the annotation", annotation.getText());
      }
    }
    orEmpty(bom.getVulnerabilities()).forEach(v -> addVulnerability(sbom, v));
    if (bom.getMetadata() != null) {
      addMetadata(sbom, bom.getMetadata());
    }
  }

  @SuppressWarnings("deprecation") // 1.4 has only the old form of tools
  private static void addMetadata(Sbom sbom, Metadata metadata) {
    addProperties(sbom, "", metadata.getProperties());
    if (metadata.getLicenses() != null) {
      orEmpty(metadata.getLicenses().getItems())
          .forEach(item -> say(sbom, "", "is under", license(item)));
    }
    var hashes = new ArrayList<Hash>();
    orEmpty(metadata.getTools()).forEach(tool -> hashes.addAll(orEmpty(tool.getHashes())));
    if (metadata.getToolChoice() != null) {
      orEmpty(metadata.getToolChoice().getComponents())
          .forEach(tool -> hashes.addAll(orEmpty(tool.getHashes())));
    }
    hashes.forEach(hash -> say(sbom, "", "was made by a tool with the hash", hash.getValue()));
  }

  private static void addVulnerability(Sbom sbom, Vulnerability v) {
    say(sbom, "", "knows", v.getId());
    for (Vulnerability.Rating rating : orEmpty(v.getRatings())) {
      say(sbom, "", "rates " + v.getId(), rating.getScore());
    }
    var state = v.getAnalysis() == null ? null : v.getAnalysis().getState();
    for (Vulnerability.Affect affect : orEmpty(v.getAffects())) {
      String judged = state == null ? "" : state.getStateName();
      say(sbom, affect.getRef(), "is concerned by", v.getId() + " [" + judged + "]");
    }
  }

  private static void addProperties(Sbom sbom, String about, List<Property> properties) {
    orEmpty(properties).forEach(p -> say(sbom, about, "has " + p.getName(), p.getValue()));
  }

  private static void addComponentFacts(Sbom sbom, Component c) {
    String ref = c.getBomRef();
    addProperties(sbom, ref, c.getProperties());
    say(sbom, ref, "has the scope", c.getScope() == null ? null : c.getScope().getScopeName());
    say(sbom, ref, "is also called", c.getCpe());
    say(sbom, ref, "is also called", c.getSwid() == null ? null : c.getSwid().getTagId());
    if (Boolean.TRUE.equals(c.getIsExternal())) {
      say(sbom, ref, "is", "external");
    }
    if (c.getEvidence() != null) {
      orEmpty(c.getEvidence().getIdentities())
          .forEach(identity -> say(sbom, ref, "is also called", identity.getConcludedValue()));
    }
    if (c.getPedigree() != null && c.getPedigree().getAncestors() != null) {
      orEmpty(c.getPedigree().getAncestors().getComponents())
          .forEach(ancestor -> say(sbom, ref, "descends from", ancestor.getName()));
    }
  }

  private static void addComponent(Sbom sbom, Component c) {
    List<LicenseItem> items = c.getLicenses() == null ? null : c.getLicenses().getItems();
    List<String> licenses = orEmpty(items).stream().map(CycloneDxJudge::license).toList();
    sbom.components()
        .add(
            new Part(
                c.getBomRef(), c.getGroup(), c.getName(), c.getVersion(), c.getPurl(), licenses));
    addComponentFacts(sbom, c);
    for (Component nested : orEmpty(c.getComponents())) {
      sbom.edges().add(new Edge(c.getBomRef(), nested.getBomRef(), "CONTAINS"));
      addComponent(sbom, nested);
    }
  }

  private static void addService(Sbom sbom, Service service) {
    sbom.services().add(service.getBomRef());
    orEmpty(service.getServices()).forEach(nested -> addService(sbom, nested));
  }

  private static String license(LicenseItem item) {
    if (item.getLicense() != null) {
      String id = item.getLicense().getId();
      return id != null ? id : item.getLicense().getName();
    }
    return item.getExpression() != null
        ? item.getExpression().getValue()
        : item.getExpressionDetailed().getExpression();
  }

  private static <T> List<T> orEmpty(List<T> list) {
    return list == null ? List.of() : list;
  }
}
