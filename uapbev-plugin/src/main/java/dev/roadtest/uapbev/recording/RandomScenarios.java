package dev.roadtest.uapbev.recording;

import dev.roadtest.support.AtomicFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Writes OpenSCENARIO files with random roads, traffic and weather: a junction in town and an open road by turns. The
 * ego is scripted too, so a planner only watches, and what it sees does not depend on how any planner drives.
 */
public final class RandomScenarios {
    /** Seconds that each lasts. */
    public static final double DURATION = 10;

    private RandomScenarios() {}

    /** Writes {@code count} scenarios, each with its road. Different purposes share no scenario, whatever the seeds. */
    public static void write(Path folder, String purpose, int seed, int count) {
        SplittableRandom seeds = new SplittableRandom((long) purpose.hashCode() << 32 | Integer.toUnsignedLong(seed));
        for (int i = 0; i < count; i++) {
            Random random = new Random(seeds.nextLong());
            String name = XmlTemplate.format("%s-%05d", purpose, i);
            String roadText;
            List<? extends RoadUserScript> roadUsers;
            if (i % 2 == 0) {
                RandomJunction junction = RandomJunction.draw(random);
                roadText = junction.text();
                roadUsers = new RandomJunctionTraffic(random, junction, DURATION).draw();
            } else {
                RandomRoad road = RandomRoad.draw(random);
                roadText = road.text();
                roadUsers = new RandomRoadTraffic(random, road, DURATION).draw();
            }
            AtomicFiles.write(folder.resolve(name + ".xodr"), roadText);
            AtomicFiles.write(folder.resolve(name + ".xosc"), scenario(name, roadUsers, environment(random)));
        }
    }

    private static String scenario(String name, List<? extends RoadUserScript> roadUsers, String environment) {
        StringBuilder entities = new StringBuilder();
        StringBuilder init = new StringBuilder(environment);
        StringBuilder groups = new StringBuilder();
        for (int i = 0; i < roadUsers.size(); i++) {
            String entity = i == 0 ? "Ego" : "Other" + i;
            RoadUserScript script = roadUsers.get(i);
            entities.append(XmlTemplate.format(
                    "<ScenarioObject name=\"%s\">%s</ScenarioObject>\n",
                    entity, script.body().xml()));
            init.append(start(entity, script));
            groups.append(maneuvers(entity, script, i == 0));
        }
        return XmlTemplate.format("""
                <?xml version="1.0" encoding="UTF-8"?>
                <OpenSCENARIO>
                <FileHeader revMajor="1" revMinor="2" date="2026-01-01T00:00:00" author="Roadtest" description="Random traffic"/>
                <CatalogLocations/>
                <RoadNetwork><LogicFile filepath="%s.xodr"/></RoadNetwork>
                <Entities>
                %s</Entities>
                <Storyboard>
                <Init><Actions>
                %s</Actions></Init>
                <Story name="Story"><Act name="Act">
                %s<StartTrigger>%s</StartTrigger>
                </Act></Story>
                <StopTrigger>%s</StopTrigger>
                </Storyboard>
                </OpenSCENARIO>
                """, name, entities, init, groups, at(0), at(DURATION));
    }

    private static String environment(Random random) {
        double elevation = random.nextInt(6) == 0 ? random.nextDouble(-0.3, 0.2) : random.nextDouble(0.2, 1.4);
        double rain = random.nextInt(6) == 0 ? random.nextDouble(0, 50) : 0;
        return XmlTemplate.format(
                """
                <GlobalAction><EnvironmentAction><Environment name="Weather">
                <Weather fractionalCloudCover="%s"><Sun azimuth="%.3f" elevation="%.3f"/><Fog visualRange="%.0f"/>\
                <Precipitation precipitationType="%s" precipitationIntensity="%.1f"/></Weather>
                <RoadCondition frictionScaleFactor="1" wetness="%s"/>
                </Environment></EnvironmentAction></GlobalAction>
                """,
                List.of("zeroOktas", "twoOktas", "fiveOktas", "eightOktas").get(random.nextInt(4)),
                random.nextDouble(2 * Math.PI),
                elevation,
                random.nextInt(5) == 0 ? random.nextDouble(100, 600) : 100_000,
                rain > 0 ? "rain" : "dry",
                rain,
                rain > 0 ? "wetWithPuddles" : "dry");
    }

    private static String start(String entity, RoadUserScript script) {
        return XmlTemplate.format(
                """
                <Private entityRef="%s">%s
                <PrivateAction>%s</PrivateAction></Private>
                """,
                entity, script.placementXml(), speed("step", 0, script.speeds().initial()));
    }

    private static String maneuvers(String entity, RoadUserScript script, boolean ego) {
        List<String> events = new ArrayList<>();
        for (SpeedScript.ScriptedSpeedChange change : script.speeds().changes()) {
            events.add(event(
                    entity + "-" + events.size(), change.time(), speed("linear", change.rate(), change.target())));
        }
        for (RoadUserScript.ScriptedLaneChange change : script.laneChanges()) {
            String action = XmlTemplate.format("""
                    <LateralAction><LaneChangeAction>\
                    <LaneChangeActionDynamics dynamicsShape="sinusoidal" value="%.2f" dynamicsDimension="time"/>\
                    <LaneChangeTarget><AbsoluteTargetLane value="%d"/></LaneChangeTarget>\
                    </LaneChangeAction></LateralAction>""", change.duration(), change.target());
            events.add(event(entity + "-" + events.size(), change.time(), action));
        }
        if (ego) {
            // A handover that comes too late keeps the ego scripted to the end.
            events.add(
                    event(
                            "Handover",
                            2 * DURATION,
                            "<ControllerAction><ActivateControllerAction lateral=\"true\" longitudinal=\"true\"/></ControllerAction>"));
        }
        return events.isEmpty() ? "" : XmlTemplate.format("""
                        <ManeuverGroup name="%1$sGroup" maximumExecutionCount="1">\
                        <Actors selectTriggeringEntities="false"><EntityRef entityRef="%1$s"/></Actors>
                        <Maneuver name="%1$sManeuver">
                        %2$s</Maneuver></ManeuverGroup>
                        """, entity, String.join("", events));
    }

    private static String event(String name, double time, String action) {
        return XmlTemplate.format("""
                <Event name="%1$s" priority="parallel" maximumExecutionCount="1"><Action name="%1$sAction">\
                <PrivateAction>%2$s</PrivateAction></Action><StartTrigger>%3$s</StartTrigger></Event>
                """, name, action, at(time));
    }

    private static String speed(String shape, double rate, double target) {
        return XmlTemplate.format("""
                <LongitudinalAction><SpeedAction>\
                <SpeedActionDynamics dynamicsShape="%s" value="%.2f" dynamicsDimension="%s"/>\
                <SpeedActionTarget><AbsoluteTargetSpeed value="%.2f"/></SpeedActionTarget>\
                </SpeedAction></LongitudinalAction>""", shape, rate, rate > 0 ? "rate" : "time", target);
    }

    private static String at(double time) {
        return XmlTemplate.format("""
                <ConditionGroup><Condition name="Time" delay="0" conditionEdge="none"><ByValueCondition>\
                <SimulationTimeCondition value="%.2f" rule="greaterOrEqual"/>\
                </ByValueCondition></Condition></ConditionGroup>""", time);
    }
}
