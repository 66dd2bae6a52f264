package dev.roadtest.uapbev;

import dev.roadtest.api.Box;
import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.traffic.Obstacle;
import java.util.Arrays;
import java.util.List;

/** The paper's collision cost: the squared MMD between the intrusions that the errors allow and none at all. */
final class Risk {
    /** The paper's r_safe, in metres. */
    static final double SAFE = 0.5;
    /** The width of the paper's RBF kernel. */
    static final double GAMMA = 0.1;
    /** How much an intrusion counts at each prediction step and, last, beyond them: there is time to plan again. */
    private static final double[] WEIGHTS = {1, 1, 0.9, 0.7, 0.5, 0.25};

    private static final double DEEPEST = 3;
    private static final int TERMS = 8;

    private final double[][] errors;

    Risk(Calibration calibration) {
        this.errors = calibration.errors().stream()
                .map(step -> step.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }

    /** The least predicted distance to any obstacle round each prediction step and, last, beyond them. */
    static double[] clearances(List<State> states, Box body, List<Obstacle> obstacles) {
        double[] least = new double[WEIGHTS.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int k = 1; k < states.size(); k++) {
            State state = states.get(k);
            double time = k * Task.STEP;
            int group = Math.min((int) Math.round(time / Perception.FRAME_INTERVAL), least.length - 1);
            // Two halves follow a turned body more closely than one aligned box.
            for (int half = -1; half <= 1; half += 2) {
                double ahead = body.centerX() + half * body.length() / 4;
                double offset = state.offset() + ahead * state.slope();
                double width = body.width() + Math.abs(state.slope()) * body.length() / 2;
                for (Obstacle obstacle : obstacles) {
                    least[group] = Math.min(
                            least[group],
                            obstacle.clearance(time, state.s() + ahead, offset, body.length() / 2, width));
                }
            }
        }
        return least;
    }

    /** Each error sample takes the same quantile at every step, as a wrong prediction is wrong all along. */
    double of(double[] clearances) {
        double[] intrusions = new double[errors[0].length];
        for (int group = 0; group < clearances.length; group++) {
            double[] step = errors[Math.min(group, errors.length - 1)];
            for (int i = 0; i < step.length; i++) {
                double intrusion = WEIGHTS[group] * (SAFE - clearances[group] - step[i]);
                intrusions[i] = Math.max(intrusions[i], Math.min(intrusion, DEEPEST));
            }
        }
        return mmd(intrusions);
    }

    /** By the kernel's power series, which needs no pairs of samples. */
    static double mmd(double[] intrusions) {
        double[] moments = new double[TERMS + 1];
        for (double intrusion : intrusions) {
            if (intrusion > 0) {
                double term = Math.exp(-GAMMA * intrusion * intrusion) / intrusions.length;
                moments[0] += term - 1.0 / intrusions.length;
                for (int k = 1; k <= TERMS; k++) {
                    term *= intrusion;
                    moments[k] += term;
                }
            }
        }
        double sum = 0;
        double factor = 1;
        for (int k = 0; k <= TERMS; k++) {
            sum += factor * moments[k] * moments[k];
            factor *= 2 * GAMMA / (k + 1);
        }
        return sum;
    }
}
