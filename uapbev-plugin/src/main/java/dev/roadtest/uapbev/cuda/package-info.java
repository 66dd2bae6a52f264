/** Runs the optimiser on an NVIDIA GPU through JCuda, and chooses between that and the CPU. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.cuda;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
