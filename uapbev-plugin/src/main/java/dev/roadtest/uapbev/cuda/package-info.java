/** Runs the optimiser on an NVIDIA GPU through JCuda, and chooses between that and the CPU. */
@NullMarked
package dev.roadtest.uapbev.cuda;

import org.jspecify.annotations.NullMarked;
