package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Route;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Proposes manoeuvres for each lane within reach: to its middle, calmly and in a hurry, and with each of several gaps to its
 * leads. It does not ask whether one is safe or worthwhile: the cost does.
 */
final class ManoeuvreProposals {
    /** Metres that may be left to a lead on top of the following distance. */
    private static final double[] SPARE_GAPS = {0, 3, 5.5};

    /** A cost of being blocked that is less than the progress which a wider gap loses. */
    private static final double HARDLY_BLOCKED = 0.3;

    /** The steps that a plan in its own lane is checked for, which is long enough to cross a junction from a standstill. */
    private static final int STEPS = (int) RolloutClock.stepsUntil(8);

    private final PlanningTask task;
    private final ReachableLanes lanes;
    private final double lastTarget;
    private final ManoeuvreCost cost;

    /** What the manoeuvres on one path cost at least, and how to work them out. There are none if it cannot be driven. */
    record Proposal(double leastCost, Supplier<List<Manoeuvre>> manoeuvres) {}

    ManoeuvreProposals(PlanningTask task, ReachableLanes lanes, double lastTarget) {
        this.lastTarget = lastTarget;
        this.task = task;
        this.lanes = lanes;
        cost = new ManoeuvreCost(task, lanes, lastTarget);
    }

    /** The cheapest first. One that leads further from the route than the last plan pays for what recent plans found against it. */
    List<Proposal> all(RecentCosts recent) {
        int last = lanes.all()
                .boxed()
                .min(Comparator.comparingDouble(lane -> Math.abs(lanes.middle(lane) - lastTarget)))
                .orElseThrow();
        Proposal stay = propose(last, lanes.middle(last), false, 0);
        List<Manoeuvre> staying = stay.manoeuvres().get();
        double sudden = recent.sudden(
                staying.stream().mapToDouble(Manoeuvre::cost).min().orElse(0));
        List<Proposal> proposals = new ArrayList<>();
        lanes.all().forEach(lane -> {
            double middle = lanes.middle(lane);
            double doubt = Math.abs(lane) > Math.abs(last) ? recent.risk(lane) + sudden : 0;
            proposals.add(
                    lane == last ? new Proposal(stay.leastCost(), () -> staying) : propose(lane, middle, false, doubt));
            if (Math.abs(middle - task.start().offset()) > 1) {
                proposals.add(propose(lane, middle, true, doubt + ManoeuvreCost.HURRY));
            }
        });
        Route.Bounds edges = lanes.within(0, 0, task.body().width());
        if (lanes.present() == 0 && edges.left() - edges.right() > 0.4) {
            proposals.add(propose(0, edges.right(), false, ManoeuvreCost.EDGE));
            proposals.add(propose(0, edges.left(), false, ManoeuvreCost.EDGE));
        }
        proposals.sort(Comparator.comparingDouble(Proposal::leastCost));
        return proposals;
    }

    private Proposal propose(int lane, double target, boolean brisk, double extra) {
        double least = extra + cost.lateral(lane, target);
        return new Proposal(least, () -> manoeuvres(lane, target, LateralPath.of(task.start(), target, brisk), least));
    }

    /** A wider gap only adds to the other costs, so none is tried once the ego is hardly blocked. */
    private List<Manoeuvre> manoeuvres(int lane, double target, LateralPath path, double least) {
        LeadFollowing close = new LeadFollowing(task, Math.min(task.end(), lanes.end(lane)), path);
        Route.Bounds bounds = lanes.bounds(lane, task.body().width());
        List<Manoeuvre> manoeuvres = new ArrayList<>();
        for (double spare : SPARE_GAPS) {
            LeadFollowing following = close.withSpareGap(spare);
            LongitudinalProfile speeds = new LongitudinalProfile(task, following);
            double blocked = cost.blocked(following, speeds);
            double own = least + cost.longitudinal(speeds) + ManoeuvreCost.astride(path, target, speeds) + blocked;
            if (lanes.isOncoming(lane)) {
                OncomingPass.of(task, speeds)
                        .ifPresent(pass -> manoeuvres.add(new Manoeuvre(
                                lane,
                                target,
                                pass.whole(path, speeds),
                                following,
                                speeds,
                                own + ManoeuvreCost.exposure(pass),
                                bounds,
                                Math.max(STEPS, pass.steps()))));
            } else {
                manoeuvres.add(new Manoeuvre(lane, target, path, following, speeds, own, bounds, STEPS));
            }
            if (blocked < HARDLY_BLOCKED) {
                break;
            }
        }
        return manoeuvres;
    }
}
