package dev.roadtest.uapbev.camera;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a model says about itself. */
record ModelSignature(Map<String, TensorSpec> inputs, Map<String, TensorSpec> outputs, Map<String, String> metadata) {
    /** A size that is left open. */
    static final int OPEN = -1;

    /** An input or an output. */
    record TensorSpec(String type, List<Integer> shape) {
        static TensorSpec floats(List<Integer> shape) {
            return new TensorSpec("float", shape);
        }

        /** A size that either leaves open fits any. */
        boolean fits(TensorSpec given) {
            return type.equals(given.type)
                    && shape.size() == given.shape.size()
                    && IntStream.range(0, shape.size())
                            .allMatch(i -> shape.get(i) == OPEN
                                    || given.shape.get(i) == OPEN
                                    || shape.get(i).equals(given.shape.get(i)));
        }

        @Override
        public String toString() {
            return type + " "
                    + shape.stream()
                            .map(size -> size == OPEN ? "?" : size.toString())
                            .toList();
        }
    }
}
