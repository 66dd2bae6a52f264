package dev.roadtest.reports.safety;

import dev.roadtest.reports.domain.CoverageTarget;
import dev.roadtest.reports.domain.OperatingDomain;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.PlannerFlaw;
import dev.roadtest.support.YamlNode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code claims.yaml}. */
final class ClaimsReader {
    private static final int VERSION = 1;

    private final Set<String> ids = new HashSet<>();

    private final Optional<OperatingDomain> domain;

    private ClaimsReader(Optional<OperatingDomain> domain) {
        this.domain = domain;
    }

    static Claims read(Path file) {
        YamlNode top = YamlNode.read(file);
        top.requireFormat(VERSION);
        top.only(List.of("format", "title", "system", "goal", "assumptions", "domain", "hazards"));
        ClaimsReader reader = new ClaimsReader(top.find("domain").map(OperatingDomain::new));
        List<Claims.Hazard> hazards =
                top.list("hazards").stream().map(reader::hazard).toList();
        if (hazards.isEmpty()) {
            throw top.error("state at least one hazard under hazards");
        }
        return new Claims(
                top.find("title").map(YamlNode::words).orElse(Claims.USUAL_TITLE),
                top.find("system").map(YamlNode::words).orElse(""),
                top.find("goal").map(YamlNode::words).orElse(Claims.USUAL_GOAL),
                words(top, "assumptions"),
                reader.domain,
                hazards);
    }

    private Claims.Hazard hazard(YamlNode hazard) {
        hazard.only(List.of("text", "claims"));
        return new Claims.Hazard(
                hazard.get("text").words(),
                hazard.list("claims").stream().map(this::claim).toList());
    }

    private Claims.Claim claim(YamlNode claim) {
        claim.only(List.of("id", "text", "tags", "accept"));
        YamlNode id = claim.get("id");
        if (!id.words().matches("[A-Za-z0-9][A-Za-z0-9-]{0,31}")) {
            throw id.error("a claim's id has up to 32 letters, digits and hyphens");
        }
        if (!ids.add(id.words())) {
            throw id.error("another claim has the id " + id.words());
        }
        return new Claims.Claim(
                id.words(),
                claim.get("text").words(),
                words(claim, "tags"),
                claim.find("accept").map(this::target).orElse(Claims.AcceptanceTarget.NO_FAILURE));
    }

    private Claims.AcceptanceTarget target(YamlNode accept) {
        accept.only(List.of(
                "min-cases",
                "max-failures",
                "criteria",
                "at-least",
                "at-most",
                "failure-rate",
                "confidence",
                "settings",
                "max-skipped",
                "catches",
                "covers"));
        return new Claims.AcceptanceTarget(
                accept.find("min-cases").map(value -> value.whole(1)).orElse(1),
                accept.find("max-failures").map(value -> value.whole(0)).orElse(0),
                words(accept, "criteria"),
                limits(accept, "at-least"),
                limits(accept, "at-most"),
                ruleMargins(accept),
                accept.find("failure-rate")
                        .map(value -> OptionalDouble.of(value.probability()))
                        .orElse(OptionalDouble.empty()),
                accept.find("confidence")
                        .map(ClaimsReader::confidence)
                        .orElse(Claims.AcceptanceTarget.USUAL_CONFIDENCE),
                accept.textMap("settings"),
                accept.find("max-skipped").map(ClaimsReader::share).orElse(0.0),
                accept.list("catches").stream()
                        .flatMap(ClaimsReader::flaws)
                        .distinct()
                        .toList(),
                accept.find("covers")
                        .map(
                                value -> new CoverageTarget(
                                        value,
                                        domain.orElseThrow(
                                                () -> value.error(
                                                        "state the operating domain first, under the key domain at the top of this file")))));
    }

    private static double share(YamlNode value) {
        if (value.number() >= 1) {
            throw value.error("expected a share from 0 to below 1, such as 0.1 for 10 %");
        }
        return value.number();
    }

    private static Stream<PlannerFlaw> flaws(YamlNode name) {
        List<PlannerFlaw> named = Stream.of(PlannerFlaw.values())
                .filter(flaw -> List.of("all", flaw.key()).contains(name.words()))
                .toList();
        if (named.isEmpty()) {
            throw name.error(Stream.of(PlannerFlaw.values())
                    .map(PlannerFlaw::key)
                    .collect(Collectors.joining(", ", "unknown flaw " + name.words() + "; name all, or some of ", "")));
        }
        return named.stream();
    }

    private static double confidence(YamlNode value) {
        if (value.probability() <= 0.5) {
            throw value.error("expected a confidence above 0.5, such as 0.95");
        }
        return value.probability();
    }

    private static Map<Metric, Double> limits(YamlNode accept, String key) {
        accept.find(key)
                .ifPresent(given -> given.only(Stream.concat(
                                Stream.of(Metric.values()).map(Metric::key),
                                key.equals("at-least") ? ruleMargins(accept).keySet().stream() : Stream.of())
                        .toList()));
        Map<Metric, Double> limits = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            Optional.ofNullable(accept.entries(key).get(metric.key()))
                    .ifPresent(value -> limits.put(metric, value.number()));
        }
        return limits;
    }

    private static List<String> words(YamlNode parent, String key) {
        return parent.list(key).stream().map(YamlNode::words).toList();
    }

    private static Map<String, Double> ruleMargins(YamlNode accept) {
        Map<String, Double> margins = new TreeMap<>();
        accept.entries("at-least").forEach((key, value) -> {
            if (key.startsWith(Check.USER_PREFIX)) {
                margins.put(key, value.number());
            }
        });
        return margins;
    }
}
